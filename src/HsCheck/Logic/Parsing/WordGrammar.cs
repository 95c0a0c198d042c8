using System.Text.RegularExpressions;
using HsCheck.Input;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary><c>prev</c>, <c>rose</c>, <c>fell</c> and <c>changed</c> as conditions, and the patterns of <c>matches</c>.</summary>
internal sealed partial class WordGrammar(ParseContext context, OperandGrammar operands)
{
    /// <summary>Quoted text in which a backslash stays, unless it stands before a quote or another one.</summary>
    public static readonly Parser<Regex> TextPattern = input =>
    {
        if (!Rest(input).StartsWith('"'))
            return Fail<Regex>(input);
        int length = Names.QuotedLength(Rest(input));
        if (length == 0)
            throw new SyntaxFault(input.Position, Names.UnclosedQuote);
        string pattern = Escape().Replace(Names.Normalize(Rest(input)[1..(length - 1)].ToString()), "$1");
        return Result.Success(Compiled(pattern, input.Position), Space(Advance(input, length)).Remainder);
    };

    /// <summary>A word before a parenthesis, and the place of that. A <c>let</c> with parameters wins.</summary>
    public static (string Word, IInput Open)? CallAt(IInput input, ParseContext context)
    {
        int length = Names.WordEnd(Rest(input), 0);
        if (length == 0 || !Rest(input)[length..].TrimStart().StartsWith('('))
            return null;
        string word = Rest(input)[..length].ToString();
        if (context.Names.GetValueOrDefault(word)?.Template is not null)
            return null;

        // A dollar is skipped as LaTeX's, so this would else be read in silence.
        if (input.Source.AsSpan(0, input.Position).EndsWith('$') && ForeignSpellings.OfSystemFunction(word) is { } hint)
            throw new SyntaxFault(input.Position - 1, $"${word} is SystemVerilog{hint}");
        return (word, Space(Advance(input, length)).Remainder);
    }

    public Parser<Formula> Edge(Func<Parser<Formula>> state) =>
        input =>
        {
            if (CallAt(input, context) is not (var word and ("prev" or "rose" or "fell" or "changed"), var open))
                return Fail<Formula>(input);
            (EdgeKind kind, Origin place) = (Spellings.Find<EdgeKind>(word)!.Value, context.At(input.Position));
            if (kind == EdgeKind.Prev && IsCompared(open))
                return Fail<Formula>(input);
            if (kind == EdgeKind.Changed && context.Try(context.Bracketed("(", () => Value, ")"), open).Result is { } value)
            {
                var change = new Change(place, value.Value) { Origin = context.Between(input, value.Remainder) };
                return Result.Success<Formula>(change, value.Remainder);
            }

            return context
                .Bracketed("(", state, ")")
                .Select(inner => (Formula)new Edge(place, kind, Languages.RequireOfOneState(inner, word)))(open);
        };

    /// <summary>A <c>let</c> and a truth value are conditions.</summary>
    private Parser<Operand> Value =>
        operands
            .Sum.Where(operand =>
                operand is not Reference { IsQuoted: false } name
                || (context.Names.GetValueOrDefault(name.Name)?.Formula is null && !Names.IsReserved(name.Name))
            )
            .Expected("a value");

    private static Regex Compiled(string pattern, int offset)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (RegexParseException fault)
        {
            string cause = fault.Message[(fault.Message.LastIndexOf(" at offset ", StringComparison.Ordinal) + 1)..].TrimEnd('.');
            throw new SyntaxFault(
                offset,
                $"this is no pattern of .NET: {cause}; a sign that is meant as itself needs a backslash"
            );
        }
        catch (NotSupportedException)
        {
            throw new SyntaxFault(
                offset,
                "this pattern needs backtracking, or is too large to do without; leave out lookarounds, backreferences, atomic groups and long counts, and join several tests, as in m matches \"a\" & !(m matches \"b\")"
            );
        }
    }

    private bool IsCompared(IInput open) =>
        context.AfterClosing(open.Source, open.Position) is { } end
        && OperandGrammar.ContinuesOperand(Peek(open.Source, end)).WasSuccessful;

    [GeneratedRegex(@"\\([\\""])")]
    private static partial Regex Escape();
}
