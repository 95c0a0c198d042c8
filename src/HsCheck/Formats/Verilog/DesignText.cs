using System.Globalization;
using System.Text.RegularExpressions;
using HsCheck.Input;

namespace HsCheck.Formats.Verilog;

/// <summary>A design's sources, for the places and the words of its cells.</summary>
/// <param name="file">The first of them.</param>
/// <param name="nameOf">The user's name for a path.</param>
internal sealed partial class DesignText(string file, Func<string, string> nameOf)
{
    private readonly Dictionary<string, string[]> _lines = [];

    /// <summary>Null if Yosys has not kept it.</summary>
    public SourceLocation? Locate(Cell cell) =>
        SpanOf(cell) is var (source, first, _, _) ? YosysMessages.Locate(source, first) : null;

    public InputException Unsupported(Cell cell) =>
        new($"hscheck has no gates for what Yosys calls {Names.Cite(cell.Type)}", Locate(cell));

    /// <summary>
    /// Where a statement's keyword stands, and its condition if that can be found. Yosys may let it start where the token before
    /// it ends.
    /// </summary>
    public (SourceLocation Place, string? Condition) StatementOf(Cell cell)
    {
        if (SpanOf(cell) is not var (source, first, column, last))
            return (new SourceLocation(file, 1, 1, null), null);
        string[] lines = LinesOf(source);
        string text = string.Join('\n', lines.Skip(first - 1).Take(last - first + 1));
        if (Statement().Match(text, Math.Clamp(column - 1, 0, text.Length)) is not { Success: true } found)
            return (new SourceLocation(source, last, 1, null), null);
        int line = first + text.AsSpan(0, found.Index).Count('\n');
        int start = found.Index - text.LastIndexOf('\n', found.Index);
        return (new SourceLocation(source, line, start, null), SourceText.OneLine(found.Groups["condition"].Value));
    }

    /// <summary>
    /// Yosys parses a <c>bind</c>, and then leaves it out in silence, with all the assertions that it would add.
    /// </summary>
    /// <param name="log">Has the sources as the preprocessor left them, with a mark where each file starts and ends.</param>
    /// <exception cref="InputException">There is one.</exception>
    public void RefuseBindings(string log)
    {
        var open = new Stack<(string File, int Line)>();
        foreach (string line in Dumps().Matches(log).SelectMany(dump => WithoutComments(dump.Value).Split('\n')))
        {
            if (line.StartsWith("`file_push ", StringComparison.Ordinal))
                open.Push((line["`file_push ".Length..].Trim().Trim('"'), 0));
            else if (open.TryPop(out (string File, int Line) place) && !line.StartsWith("`file_pop", StringComparison.Ordinal))
                open.Push((place.File, place.Line + 1));
            if (Binding().IsMatch(line) && open.TryPeek(out (string File, int Line) at))
            {
                throw new InputException(
                    "Yosys ignores bind, so what it binds would not be checked; make it an instance inside the module, under `ifdef FORMAL",
                    YosysMessages.Locate(nameOf(at.File), at.Line)
                );
            }
        }
    }

    public bool Mentions(string word, IEnumerable<string> paths) =>
        paths.Any(path =>
            LinesOf(nameOf(path)).Any(line => line.Contains(word, StringComparison.Ordinal) && WordsIn(line).Contains(word))
        );

    public static IEnumerable<string> WordsIn(string text) => Word().Matches(text).Select(word => word.Value);

    /// <summary>Every character keeps its line and its column.</summary>
    private static string WithoutComments(string text) =>
        CommentOrString()
            .Replace(text, found =>
                found.Value[0] == '"' ? found.Value : string.Concat(found.Value.Select(each => each == '\n' ? each : ' '))
            );

    private string[] LinesOf(string source) =>
        _lines.GetValueOrDefault(source)
        ?? (
            _lines[source] = SystemPath.IsFile(source) ? WithoutComments(File.ReadAllText(SystemPath.Of(source))).Split('\n') : []
        );

    /// <summary>A gate inside an instance has several places, of which some are in Yosys's own library.</summary>
    private (string File, int First, int Column, int Last)? SpanOf(Cell cell)
    {
        Match? found = Span()
            .Matches(cell.Place)
            .LastOrDefault(each =>
                each.Groups["first"].Value != "0" && !each.Value.Contains("techmap.v", StringComparison.Ordinal)
            );
        return found is null ? null : (nameOf(found.Groups["file"].Value), Number("first"), Number("column"), Number("last"));

        int Number(string group) => int.Parse(found.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"\G(?<file>.+?):(?<first>[0-9]{1,9})\.(?<column>[0-9]{1,9})-(?<last>[0-9]{1,9})\.[0-9]+(\||$)")]
    private static partial Regex Span();

    [GeneratedRegex(
        @"\b(assert|assume|cover|restrict)\b(\s+property)?\s*\((\s*s?_?eventually\b)?(?<condition>(?>[^()]|(?<open>\()|(?<-open>\)))*)(?(open)(?!))\)"
    )]
    private static partial Regex Statement();

    [GeneratedRegex("""//[^\n]*|/\*.*?\*/|"(\\.|[^"\\\n])*"(?#)""", RegexOptions.Singleline)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(
        "^-- Verilog code after preprocessor --$.*?^-- END OF DUMP --",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex Dumps();

    [GeneratedRegex("""^([^"]*;|\s*end\w*\s)?\s*bind(\s+[A-Za-z_$\\]|\s*$)""")]
    private static partial Regex Binding();

    [GeneratedRegex(@"(?<![\w$'.])[A-Za-z_][\w$]*(\.[A-Za-z_][\w$]*)*")]
    private static partial Regex Word();
}
