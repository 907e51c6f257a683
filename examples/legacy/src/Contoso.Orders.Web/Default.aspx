<%@ Page Language="C#" %>
<html>
  <body>
    <h1>Contoso Orders</h1>
    <p>Version 0.0.0</p>
    <script src="Scripts/site.js"></script>
  </body>
</html>
