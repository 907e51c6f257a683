System.Console.WriteLine(Acme.Core.Product.Describe());
