using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>
/// A letter or a variable as a formula has it. An expression in <c>smv(…)</c> is one too, with that text for its name.
/// </summary>
internal readonly record struct WrittenName(string Name, Origin Origin)
{
    public const string SmvStart = "smv(";

    /// <summary>The names of one node of a formula.</summary>
    public static IEnumerable<WrittenName> In(Formula node) =>
        node switch
        {
            Letter letter => [new WrittenName(letter.Name, letter.Origin)],
            Condition condition => from side in condition.Sides
                                   from written in side.Nodes().Select(Of)
                                   where written is not null
                                   select written.Value,
            _ => [],
        };

    /// <summary>A decimal counts too, since a column may be named so.</summary>
    public static WrittenName? Of(Operand operand) =>
        ((operand as Reference)?.Name ?? (operand as Numeral)?.Digits) is { } name ? new WrittenName(name, operand.Origin) : null;

    /// <summary>The text between the parentheses of <c>smv(…)</c>; null for any other name.</summary>
    public static string? InsideSmv(string name) =>
        name.StartsWith(SmvStart, StringComparison.Ordinal) && name.EndsWith(')') ? name[SmvStart.Length..^1] : null;
}
