using System.Globalization;
using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Verilog;

/// <summary>What one run of Yosys has printed, as errors and warnings at their places.</summary>
/// <param name="lines">Its output.</param>
/// <param name="nameOf">The user's name for a path.</param>
/// <param name="isOurs">Whether a path is that of a file which hscheck has written.</param>
internal sealed partial class YosysMessages(string[] lines, Func<string, string> nameOf, Func<string, bool> isOurs)
{
    private const string Concurrent =
        "; Yosys reads no concurrent assertion, sequence or clocking block; write an immediate one, as in always @(posedge clk) assert (…), or a check in a spec";

    /// <summary>A line of a file, with its text if that can be read.</summary>
    public static SourceLocation Locate(string file, int line)
    {
        string? text = SystemPath.IsFile(file) ? File.ReadLines(SystemPath.Of(file)).ElementAtOrDefault(line - 1) : null;
        return new SourceLocation(file, Math.Max(line, 1), 1 + (text?.Length - text?.TrimStart().Length ?? 0), text);
    }

    /// <summary>All but those that only say how Yosys has kept the design's meaning.</summary>
    public IEnumerable<Warning> Warnings() =>
        (
            from line in lines
            let match = Message().Match(line)
            where match.Groups["level"].Value == "Warning" && !Harmless().IsMatch(line)
            let place = match.Groups["file"].Success ? $"{nameOf(match.Groups["file"].Value)}:{match.Groups["line"]}: " : ""
            let effect = line.Contains("translate_off", StringComparison.Ordinal) ? " What it switches off is not checked." : ""
            select new Warning(WarningCodes.YosysWarning, $"{place}Yosys: {Plain(match.Groups["text"].Value)}{effect}")
        )
            .Distinct()
            .Take(Limits.WarningsOfAKind);

    /// <param name="wrapper">The module that has the top and its parameters.</param>
    public InputException Error(string wrapper)
    {
        if (
            lines.Select(line => Message().Match(line)).FirstOrDefault(match => match.Groups["level"].Value == "ERROR")
            is not { Groups: var parts }
        )
        {
            return new InputException(
                $"Yosys has failed without a reason: {Names.Cite(Array.FindLast(lines, line => line.Length > 0) ?? "")}"
            );
        }

        string text = Plain(parts["text"].Value);
        if (
            UnknownParameter().Match(text) is { Success: true } parameter
            && (text.Contains(wrapper) || parts["line"].Value is "" or "0")
        )
        {
            return new InputException(
                $"--param: the top module has no parameter {Names.Cite(parameter.Groups["name"].Value)}, or an instance sets one that its module lacks"
            );
        }

        if (UnknownModule().Match(text) is { Success: true, Groups: var names })
        {
            return new InputException(
                names["user"].Value == wrapper
                    ? $"--top: there is no module {Names.Cite(names["name"].Value)}"
                    : $"Yosys: {text} Give the file of that module too."
            );
        }

        if (!parts["file"].Success || isOurs(parts["file"].Value))
            return new InputException($"Yosys: {text}");
        SourceLocation place = Locate(
            nameOf(parts["file"].Value),
            int.Parse(parts["line"].ValueSpan, CultureInfo.InvariantCulture)
        );
        bool isConcurrent = text.Contains("syntax error", StringComparison.Ordinal) && HasConcurrentPart(place);
        return new InputException($"Yosys: {text}{(isConcurrent ? Concurrent : "")}", place);
    }

    /// <summary>A statement may have begun on the line before.</summary>
    private static bool HasConcurrentPart(SourceLocation place) =>
        ConcurrentPart().IsMatch($"{Locate(place.File, place.Line - 1).LineText?.Split(';')[^1]} {place.LineText}");

    /// <summary>Yosys writes a name as <c>`\name'</c>.</summary>
    private static string Plain(string text) => text.Replace("`\\", "'", StringComparison.Ordinal).Replace('`', '\'');

    [GeneratedRegex(@"^((?<file>.*?):(?<line>[0-9]{1,9})(\.[0-9]+(-[0-9.]+)?)?: )?(?<level>ERROR|Warning): (?<text>.*)$")]
    private static partial Regex Message();

    [GeneratedRegex(
        @"Replacing memory .* with list of registers|System task `\$(display|write|strobe|monitor)|Async reset value .* is not constant|Latch inferred|Complex async reset"
    )]
    private static partial Regex Harmless();

    [GeneratedRegex(@"(parameter named|object for defparam) '(?<name>[^']+)'")]
    private static partial Regex UnknownParameter();

    [GeneratedRegex(@"^Module '(?<name>[^']+)' referenced in module '(?<user>[^']+)' .* is not part of the design")]
    private static partial Regex UnknownModule();

    [GeneratedRegex(@"\b(property|sequence|clocking|disable\s+iff)\b|\|[-=]>|##")]
    private static partial Regex ConcurrentPart();
}
