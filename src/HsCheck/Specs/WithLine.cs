using System.Globalization;
using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Logic.Parsing;

namespace HsCheck.Specs;

/// <summary>The indented last line of a check, with statements and limits for it alone: <c>with time linear, timeout 30</c>.</summary>
internal sealed partial class WithLine(FormulaParser parser)
{
    private const double LongestTimeout = 1e9;
    private static readonly string[] Limits = ["timeout", "max-memory", "depth", "engine", "allow", "deny"];
    private static readonly string[] NotAlone = ["let", "const", "check", "refute", "include", "input", "output"];

    private readonly SpecSettings _settings = new(parser);

    /// <summary>Where such a line starts in the text of a check; null if it ends in none.</summary>
    public static int? In(string text) => LastLine().Match(text) is { Success: true } line ? line.Groups["with"].Index : null;

    /// <exception cref="InputException">An item is wrong.</exception>
    public SpecFile Read(string line, int offset)
    {
        var own = new SpecFile(parser.Source.File);
        foreach ((string item, int start) in Items(line, "with".Length))
        {
            string keyword = KeywordOf(item) ?? throw Unknown(item, offset + start);
            int restStart = SpecLayout.SkipSpace(item, keyword.Length, item.Length);
            (string rest, int place) = (item[restStart..], offset + start + restStart);
            own = (keyword, rest) switch
            {
                ("sort", "") => own with { Settings = own.Settings with { Sort = true } },
                _ when Limits.Contains(keyword) => own with { Settings = Limited(own.Settings, keyword, rest, place) },
                _ when NotAlone.Contains(keyword) => throw parser.Source.Error(
                    offset + start,
                    $"'{keyword}' cannot be for one check alone; give it a line of its own"
                ),
                _ => _settings.Read(own, keyword, rest, place, offset + start),
            };
        }

        return own;
    }

    private static string? KeywordOf(string item) =>
        Array.Find(Limits, limit => item.Split(' ', '\t')[0].Equals(limit, StringComparison.OrdinalIgnoreCase))
        ?? SpecLayout.KeywordOf(item);

    /// <summary>A comma parts two items, unless it stands in brackets or quotes, or between the columns of a statement.</summary>
    private static IEnumerable<(string Item, int Start)> Items(string line, int start)
    {
        start = SpecLayout.SkipSpace(line, start, line.Length);
        for (int index = start, depth = 0; index <= line.Length; index++)
        {
            if (index == line.Length || (line[index] == ',' && depth == 0 && !GoesOn(line[start..index], line[(index + 1)..])))
            {
                yield return (line[start..index].TrimEnd(), start);
                start = SpecLayout.SkipSpace(line, Math.Min(index + 1, line.Length), line.Length);
            }
            else
            {
                depth +=
                    line[index] is '(' or '[' or '{' ? 1
                    : line[index] is ')' or ']' or '}' ? -1
                    : 0;
                index += line[index] == '"' ? Math.Max(0, Names.QuotedLength(line.AsSpan(index)) - 1) : 0;
            }
        }

        static bool GoesOn(string item, string rest) =>
            KeywordOf(item) is "case" or "columns" or "timestamps" or "intervals"
            && rest.Split(',')[0].Trim() is var next
            && !(KeywordOf(next) is { } keyword && (next.Length > keyword.Length || keyword == "sort"));
    }

    private InputException Unknown(string item, int offset) =>
        parser.Source.Error(
            offset,
            $"expected a statement such as 'time linear', or {string.Join(", ", Limits)}, but found {Names.Cite(item)}{(item.StartsWith("--", StringComparison.Ordinal) ? "; leave the dashes out" : "")}"
        );

    private CheckOptions Limited(CheckOptions before, string keyword, string rest, int offset)
    {
        return keyword switch
        {
            "timeout" => before with { Timeout = Seconds() },
            "max-memory" => before with { MaxMemoryBytes = (long)Whole("megabytes") << 20 },
            "depth" => before with { Depth = Whole("states") },
            "engine" => before with
            {
                Engine = Spellings.Find<Engine>(rest)
                    ?? throw Error($"expected one of {string.Join(", ", Spellings.All<Engine>())}"),
            },
            _ when (keyword, rest) is not ("deny", "all") && WarningCodes.Slip(keyword, [rest]) is { } slip => throw Error(slip),
            "allow" => before with { Allow = [.. before.Allow, rest] },
            _ => before with { Deny = [.. before.Deny, rest] },
        };

        InputException Error(string cause) => parser.Source.Error(offset, cause);

        int Whole(string what) =>
            int.TryParse(rest, out int number) && number > 0
                ? number
                : throw Error($"expected a whole number of {what}, above 0");

        TimeSpan Seconds() =>
            double.TryParse(rest.TrimEnd('s'), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && seconds > 0
                ? TimeSpan.FromSeconds(Math.Min(seconds, LongestTimeout))
                : throw Error("expected a number of seconds above 0");
    }

    [GeneratedRegex(@"\n[^\S\n]+(?<with>with)[^\S\n]+[^\n]*$", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex LastLine();
}
