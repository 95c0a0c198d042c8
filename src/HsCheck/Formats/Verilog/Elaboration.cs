using System.Text.RegularExpressions;
using HsCheck.Input;

namespace HsCheck.Formats.Verilog;

/// <summary>How a design is made of its files. Each member is the option of that name.</summary>
internal sealed partial record Elaboration
{
    public IReadOnlyList<string> Sources { get; init; } = [];

    public string? Top { get; init; }

    public IReadOnlyList<string> Defines { get; init; } = [];

    public IReadOnlyList<string> Parameters { get; init; } = [];

    public string? Yosys { get; init; }

    /// <summary>The macros. Of two with one name, the later wins.</summary>
    /// <exception cref="InputException">One would be more than a line of Verilog.</exception>
    public Dictionary<string, string> Macros =>
        ByName("--define", Defines, "1", MacroText(), "NAME or NAME=TEXT, on one line and without a comment");

    /// <exception cref="InputException">A value is no literal.</exception>
    public Dictionary<string, string> Literals =>
        ByName("--param", Parameters, "", Literal(), "a name and a number or a string, as in N=5, N=8'hFF or 'MODE=\"fast\"'");

    public static bool IsIdentifier(string text) => Identifier().IsMatch(text);

    private static Dictionary<string, string> ByName(
        string option,
        IEnumerable<string> texts,
        string absent,
        Regex allowed,
        string expected
    )
    {
        var values = new Dictionary<string, string>();
        foreach (string text in texts)
        {
            string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
            string value = parts.ElementAtOrDefault(1) ?? absent;
            values[parts[0]] =
                IsIdentifier(parts[0]) && allowed.IsMatch(value)
                    ? value
                    : throw new InputException($"{option} takes {expected}, not {Names.Cite(text)}");
        }

        return values;
    }

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_$]*\z")]
    private static partial Regex Identifier();

    [GeneratedRegex("""\A((?!/[/*])[^\p{Cc}"\\]|"[^\p{Cc}"\\]*")*\z""")]
    private static partial Regex MacroText();

    [GeneratedRegex(
        """\A(-?[0-9][0-9_]*(\.[0-9]+)?([eE][-+]?[0-9]+)?|-?[0-9]*'[sS]?[bodhBODH][0-9a-fA-F_]+|"[^\p{Cc}"\\]*")\z"""
    )]
    private static partial Regex Literal();
}
