@echo %~nx0 [%1] [%2]
@exit /b 7
