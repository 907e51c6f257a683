using System;

namespace Contoso.Orders
{
    public static class Order
    {
        public static decimal Total(decimal price, int quantity)
        {
            return Math.Round(price * quantity, 2);
        }
    }
}
