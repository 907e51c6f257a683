<Project><Nope /></Project>
