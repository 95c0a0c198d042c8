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
    public const string OneWay = "comparisons in a row must point the same way, as in 1 <= x < 3; join others with &";

    private static readonly string[] Symbols = ["=", "!=", "<", "<=", ">", ">="];

    public static string Symbol(this Comparator comparator) => Symbols[(int)comparator];

    public static bool IsOrdering(this Comparator comparator) => comparator is not (Comparator.Equal or Comparator.NotEqual);

    /// <summary>Whether two are orderings that point the same way.</summary>
    public static bool GoesOnWith(this Comparator comparator, Comparator next) =>
        comparator.IsOrdering() && next.IsOrdering() && comparator.Holds(0, 1) == next.Holds(0, 1);

    /// <summary>The one that says the same with the sides swapped.</summary>
    public static Comparator Swapped(this Comparator comparator) =>
        comparator switch
        {
            Comparator.Less => Comparator.Greater,
            Comparator.AtMost => Comparator.AtLeast,
            Comparator.Greater => Comparator.Less,
            Comparator.AtLeast => Comparator.AtMost,
            _ => comparator,
        };

    /// <summary>The one that is true just where this one is false.</summary>
    public static Comparator Negated(this Comparator comparator) =>
        comparator switch
        {
            Comparator.Equal => Comparator.NotEqual,
            Comparator.NotEqual => Comparator.Equal,
            Comparator.Less => Comparator.AtLeast,
            Comparator.AtMost => Comparator.Greater,
            Comparator.Greater => Comparator.AtMost,
            Comparator.AtLeast => Comparator.Less,
        };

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
