using HsCheck.Input;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;
using Sprache;

namespace HsCheck.Signatures;

/// <summary>Reads <c>input a, b : TYPE</c> and <c>output c : TYPE</c>.</summary>
internal static class DeclarationLine
{
    private static readonly Parser<(bool IsInput, string[] Names, int Type)> Head =
        from role in Tokens
            .Name.Where(word => !word.IsQuoted && word.Text.ToLowerInvariant() is "input" or "output")
            .Expected("'input' or 'output'")
        from names in Tokens.Name.Expected("a name").DelimitedBy(Tokens.Symbol(","))
        from colon in Tokens.Symbol(":").Expected("':' and a type, as in 'input stop : boolean'")
        from type in Tokens.Offset
        select (role.Text.Equals("input", StringComparison.OrdinalIgnoreCase), names.Select(name => name.Text).ToArray(), type);

    /// <summary>Some declarations, and those of one more line, which stands at an offset of the parser's text.</summary>
    /// <exception cref="InputException">The line is wrong, or a name has two.</exception>
    public static Declaration[] Read(
        IReadOnlyList<Declaration> earlier,
        FormulaParser parser,
        string line,
        int offset,
        Budget budget
    )
    {
        (bool isInput, string[] names, int start) = parser.Parse(Head, line, offset);
        var place = new Origin(parser.Source, offset + start);
        Declaration[] all =
        [
            .. earlier,
            .. from name in names
            from each in Declaration.Read(name, line[start..].TrimEnd().TrimEnd(';'), place, parser.Integers, budget)
            select each with
            {
                IsInput = isInput,
            },
        ];
        return all.CountBy(each => each.Name).FirstOrDefault(each => each.Value > 1).Key is { } twice
            ? throw parser.Source.Error(offset, $"{Names.Cite(twice)} is already declared")
            : all;
    }
}
