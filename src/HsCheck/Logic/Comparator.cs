namespace HsCheck.Logic;

internal enum Comparator
{
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

internal static class Comparators
{
    private static readonly string[] Symbols = ["=", "!=", "<", "<=", ">", ">="];

    public static string Symbol(this Comparator comparator) => Symbols[(int)comparator];

    public static bool IsOrdering(this Comparator comparator) => comparator is not (Comparator.Equal or Comparator.NotEqual);

    public static bool Holds(this Comparator comparator, long left, long right) =>
        comparator switch
        {
            Comparator.Equal => left == right,
            Comparator.NotEqual => left != right,
            Comparator.Less => left < right,
            Comparator.AtMost => left <= right,
            Comparator.Greater => left > right,
            _ => left >= right,
        };
}
