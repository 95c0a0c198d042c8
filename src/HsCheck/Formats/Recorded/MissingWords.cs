namespace HsCheck.Formats.Recorded;

/// <summary>The spellings of a missing value.</summary>
/// <param name="given">Those of <c>--missing</c>. They stand for no value in any column.</param>
internal sealed class MissingWords(IReadOnlyList<string> given)
{
    private static readonly string[] Usual = ["", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "x", "z", "-"];

    private readonly string[] _given = [.. given.Select(word => word.Trim())];

    /// <summary>Whether a word stands for no value among numbers. Among text it is text.</summary>
    public static bool IsUsual(ReadOnlySpan<char> cell) =>
        cell.Length <= 4 && Usual.Contains(cell.ToString(), StringComparer.OrdinalIgnoreCase);

    /// <summary>A number may have a fraction of zeros, as when a program writes -9999 as -9999.0.</summary>
    public bool Has(ReadOnlySpan<char> cell)
    {
        foreach (string word in _given)
        {
            if (!cell.StartsWith(word))
                continue;
            ReadOnlySpan<char> rest = cell[word.Length..];
            bool hasFraction = word.AsSpan().ContainsAny('.', ',');
            ReadOnlySpan<char> zeros = !hasFraction && rest is ['.' or ',', .. var fraction] ? fraction : rest;
            if (
                rest.IsEmpty
                || ((hasFraction || zeros.Length < rest.Length) && !zeros.ContainsAnyExcept('0') && NumberText.IsNumber(word))
            )
            {
                return true;
            }
        }

        return false;
    }
}
