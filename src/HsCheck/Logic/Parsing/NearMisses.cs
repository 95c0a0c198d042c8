using System.Text.RegularExpressions;
using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// Finds the sentence that some text was meant as. It tries the fewest <see cref="Repairs"/> first, and offers only what parses.
/// Nothing is ever read as its repair.
/// </summary>
internal static partial class NearMisses
{
    private const int LongestText = 400;
    private const int MostTries = 600;

    private static readonly (string Word, string Spellings)[] Ambiguous =
    [
        ("when", "'whenever S, …' for each state with S, or 'upon S, …' for the first of each episode"),
        ("after", "'upon S, …' for when S begins, or 'whenever fell(S), …' for when it has ended"),
        ("between", "'from S until T, …' with the states of S, or 'from fell(S) until T, …' without them"),
        ("during", "'while S, C' for all of each episode, or 'while S, some{C}' for some state of it"),
        ("overlaps", "'intersects' for any state in common, or 'overlaps the start of' for one that begins and ends first"),
    ];

    /// <summary>The end of a message; null if there is nothing to offer.</summary>
    public static string? HintFor(string text, Func<string, bool> isSentence)
    {
        if (text.Length > LongestText || !TwoWords().IsMatch(text))
            return null;

        // No repair touches what is in quotes.
        string[] quoted = [.. Quoted().Matches(text).Select(match => match.Value)];
        string masked = Quoted().Replace(SourceText.OneLine(text).Trim(), match => $"_q{Array.IndexOf(quoted, match.Value)}_");
        string Unmasked(string repaired) =>
            quoted
                .Index()
                .Aggregate(repaired, (all, each) => all.Replace($"_q{each.Index}_", each.Item, StringComparison.Ordinal));

        foreach (string[] readings in Candidates(masked).Take(MostTries))
        {
            if (readings.Select(Unmasked).Where(isSentence).ToArray() is [_, ..] meant)
                return $"; did you mean {string.Join(" or ", meant.Select(sentence => $"'{sentence}'"))}?";
        }

        return
            Array.Find(Ambiguous, each =>
                Regex.IsMatch(masked, $@"(^|\w ){each.Word} (?!the (start|end) of)\w", RegexOptions.IgnoreCase)
            )
                is ({ } word, var spellings)
            ? $"; '{word}' could mean two things: write {spellings}"
            : null;
    }

    /// <summary>Breadth first, with repairs in their order. A text that could mean two things goes on as both.</summary>
    private static IEnumerable<string[]> Candidates(string text)
    {
        var pending = new Queue<(string[] Readings, int NextRepair)>([([text], 0)]);
        var seen = new HashSet<string> { text };
        while (pending.TryDequeue(out (string[] Readings, int NextRepair) next))
        {
            for (int index = next.NextRepair; index < Repairs.All.Length; index++)
            {
                foreach (string[] repaired in Repairs.All[index](next.Readings).Where(each => seen.Add(string.Join('\n', each))))
                {
                    yield return repaired;
                    pending.Enqueue((repaired, index + 1));
                }
            }
        }
    }

    [GeneratedRegex(@"""([^""\\]|\\.)*""")]
    private static partial Regex Quoted();

    /// <summary>Two operands side by side, or a comma. A formula with a slip in its signs has neither.</summary>
    [GeneratedRegex(@"[\w)}\]""%]\s+[\w(!{""]|,")]
    private static partial Regex TwoWords();
}
