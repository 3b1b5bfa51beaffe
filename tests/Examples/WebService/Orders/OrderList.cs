namespace Orders;

public sealed record Order(long Number, IReadOnlyList<string> Products);

public static class OrderList
{
    /// <summary>
    /// Two queries, however many orders there are. Asking for each order's lines would make one for each.
    /// </summary>
    public static IEnumerable<Order> Of(int customer, Database database)
    {
        var numbers = database.Query("SELECT number FROM orders WHERE customer = $key", customer, row =>
            row.GetInt64(0)
        );
        var lines = database.Query(
            "SELECT number, product FROM orders JOIN lines USING (number) WHERE customer = $key",
            customer,
            row => (Number: row.GetInt64(0), Product: row.GetString(1))
        );
        var products = lines.ToLookup(line => line.Number, line => line.Product);
        return numbers.Select(number => new Order(number, [.. products[number]]));
    }
}
