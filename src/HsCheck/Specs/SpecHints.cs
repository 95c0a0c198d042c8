using HsCheck.Input;
using HsCheck.Logic.Parsing;
using Sprache;

namespace HsCheck.Specs;

/// <summary>Finds the slip in a spec's layout that lies behind a syntax error.</summary>
internal static class SpecHints
{
    private const string Unindented =
        "this line starts at the margin, so it is a new statement; indent it to continue the one above";

    /// <summary>The place and the cause to report in place of an error in a statement, or null.</summary>
    public static (int Offset, string Cause)? For(string text, List<Range> statements, int index, string cause)
    {
        (int start, string statement) = (statements[index].Start.Value, text[statements[index]]);
        if (index > 0 && (Tokens.Connective.TryParse(statement).WasSuccessful || statement[0] is ')' or '}'))
            return (start, Unindented);

        bool isFollowedByFormula =
            index + 1 < statements.Count && SpecLayout.KeywordOf(text.AsSpan(statements[index + 1])) is null;
        if (isFollowedByFormula && cause.EndsWith("the formula ends", StringComparison.Ordinal))
            return (statements[index + 1].Start.Value, Unindented);

        string name = statement.Split(':')[0];
        bool isName =
            name.Length < statement.Length
            && name.Length > 0
            && name.EnumerateRunes().All(rune => Names.IsNameRune(rune) || rune.Value is '-' or '.');
        return isName && SpecLayout.KeywordOf(statement) is null
            ? (start, $"a named formula starts with 'check' or 'refute', as in 'check {Names.Cut(name, 60)}: …'")
            : null;
    }
}
