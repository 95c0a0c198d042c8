using HsCheck.Input;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Logic.Tokens;

namespace HsCheck.Logic;

/// <summary>
/// The grammar of formulas. Chains of connectives and of prefixes are read as lists, so only brackets recurse,
/// and each alternative is decided by its first tokens, so parsing is linear.
/// </summary>
internal sealed class FormulaParser
{
    private readonly SourceText _source;
    private readonly IReadOnlyDictionary<string, Formula> _lets;
    private readonly Parser<Formula> _formula;
    private readonly Parser<Formula> _stateExpression;
    private readonly Parser<Pattern> _pattern;
    private int _start;
    private int _openBrackets;

    /// <summary>A parser for pieces of one source. It sees the <c>let</c> names that the dictionary has at each call.</summary>
    public FormulaParser(SourceText source, IReadOnlyDictionary<string, Formula> lets)
    {
        (_source, _lets) = (source, lets);
        Parser<Formula> braced = Bracketed("{", () => _stateExpression!, "}");
        Parser<Formula> constant =
            from offset in Offset
            from written in Keyword("true")
                .Or(Keyword("false"))
                .Or(Symbol("true", "⊤", @"\top"))
                .Or(Symbol("false", "⊥", @"\bot"))
            select (Formula)new Constant(At(offset), written.Equals("true", StringComparison.OrdinalIgnoreCase), written);
        Parser<NameToken> name = Name.Where(token => token.IsQuoted || !IsReserved(token.Text));
        Parser<Formula> every =
            from offset in Offset
            from expression in braced
            select (Formula)new StateTest(At(offset), Scope.Every, expression);

        _stateExpression = Chained(
            Negation(),
            Bracketed("(", () => _stateExpression!, ")")
                .Or(every)
                .Or(constant)
                .Or(name.Then(ComparisonOrLetter))
                .Expected("a letter or a comparison")
        );
        _pattern = Patterns(name.Select(StateLetter).Or(braced).Or(constant));
        _formula = Chained(
            Negation().Or(RepeatedModality()),
            Bracketed("(", () => _formula!, ")")
                .Or(every)
                .Or(constant)
                .Or(KeywordAtom(braced))
                .Or(name.Select(LetOrLetter))
                .Expected("a formula")
        );
    }

    private delegate Formula Prefix(Formula operand);

    public static Formula Parse(SourceText source) =>
        new FormulaParser(source, new Dictionary<string, Formula>()).Parse(source.Text, 0);

    /// <summary>Parses text that stands at an offset of the source.</summary>
    public Formula Parse(string text, int start) =>
        Parse(
            from space in Space
            from formula in _formula
            from end in End.Expected("a connective such as & or ->")
            select formula,
            text,
            start
        );

    /// <summary>Runs any parser on text that stands at an offset of the source, and locates its syntax errors.</summary>
    public T Parse<T>(Parser<T> parser, string text, int start) =>
        DeepStack.Run(() =>
        {
            (_start, _openBrackets) = (start, 0);
            try
            {
                return parser.Parse(text);
            }
            catch (SyntaxFault fault)
            {
                throw At(fault.Offset).Error(fault.Message);
            }
        });

    private static Parser<Formula> Chained(Parser<Prefix> prefix, Parser<Formula> primary)
    {
        Parser<Formula> operand =
            from prefixes in prefix.Many()
            from core in primary
            select prefixes.Reverse().Aggregate(core, (inner, apply) => apply(inner));
        Parser<(Connective, Formula)> link = from connective in Tokens.Connective from next in operand select (connective, next);
        Parser<IEnumerable<(Connective, Formula)>> links = link.Many();
        return from first in operand from rest in links select Group([(Connective.Iff, first), .. rest], Connective.Iff);
    }

    /// <summary>Splits a flat run of operands at its loosest connective, and each piece at the next one.</summary>
    private static Formula Group(ReadOnlySpan<(Connective Before, Formula Operand)> run, Connective loosest)
    {
        if (run.Length == 1)
            return run[0].Operand;
        var pieces = new List<Formula>();
        for (int start = 0, end = 1; end <= run.Length; end++)
        {
            if (end == run.Length || run[end].Before == loosest)
            {
                pieces.Add(Group(run[start..end], loosest + 1));
                start = end;
            }
        }

        return Chain.Of(loosest, [.. pieces]);
    }

    private static Parser<int> NaturalUpTo(int limit, string what) =>
        from offset in Offset
        from digits in Integer.Where(digits => digits[0] != '-').Expected("a whole number, 0 or more")
        select int.TryParse(digits, out int number) && number <= limit
            ? number
            : throw new SyntaxFault(offset, $"{Names.Cite(digits)} is past the limit of {limit} for {what}");

    private Origin At(int offset) => new(_source, _start + offset);

    private Parser<T> Bracketed<T>(string open, Func<Parser<T>> content, string close)
    {
        Parser<bool> opening = Symbol(open);
        Parser<bool> closing = Symbol(close).Expected($"'{close}'");
        return input =>
        {
            IResult<bool> opened = opening(input);
            if (!opened.WasSuccessful)
                return Result.Failure<T>(input, "", []);
            if (++_openBrackets > Limits.Nesting)
                throw new SyntaxFault(input.Position, Formula.TooDeep);
            DeepStack.Check();
            IResult<T> inner = content()(opened.Remainder);
            _openBrackets--;
            return Result.Success(inner.Value, closing(inner.Remainder).Remainder);
        };
    }

    private Parser<Prefix> Negation()
    {
        Parser<string> sign = Symbol("not", "!", "~", "¬", @"\neg", @"\lnot").Or(Keyword("not"));
        return from offset in Offset from written in sign select (Prefix)(operand => new Not(At(offset), operand));
    }

    private Parser<Prefix> RepeatedModality()
    {
        Parser<IOption<int>> repetition = Symbol("^")
            .Then(_ => NaturalUpTo(Limits.Nesting, "^k, which counts as nesting"))
            .Optional();
        return from offset in Offset
            from token in Tokens.Modality
            from count in repetition
            select (Prefix)(
                operand =>
                    Enumerable
                        .Range(0, count.GetOrElse(1))
                        .Aggregate(operand, (inner, _) => new Modality(At(offset), token.Relation, token.IsBox, inner))
            );
    }

    /// <summary>The atoms that start with a word. Without its brace, sign or parenthesis, the word is a letter.</summary>
    private Parser<Formula> KeywordAtom(Parser<Formula> braced)
    {
        Parser<Scope> scopes = Keyword("some")
            .Return(Scope.Some)
            .Or(Keyword("first").Return(Scope.First))
            .Or(Keyword("last").Return(Scope.Last));
        Parser<int> bounds = NaturalUpTo(Limits.CountBound, "len and count");
        Parser<Formula> test =
            from offset in Offset
            from scope in scopes
            from expression in braced
            select (Formula)new StateTest(At(offset), scope, expression);
        Parser<Formula> length = Word("len", offset =>
            from comparator in Tokens.Comparator
            from bound in bounds
            select (Formula)new Tally(At(offset), null, comparator, bound)
        );
        Parser<Formula> count = Word("count", offset =>
            from expression in braced
            from comparator in Tokens.Comparator.Expected("a comparison, as in count{p} >= 2")
            from bound in bounds
            select (Formula)new Tally(At(offset), expression, comparator, bound)
        );
        Parser<Formula> match = Word("match", offset =>
            from pattern in Bracketed("(", () => _pattern, ")")
            select (Formula)(
                pattern.Depth <= Limits.Nesting ? new Match(At(offset), pattern) : throw At(offset).Error(Formula.TooDeep)
            )
        );
        return test.Or(length).Or(count).Or(match);

        static Parser<Formula> Word(string word, Func<int, Parser<Formula>> rest)
        {
            Parser<string> keyword = Keyword(word);
            return from offset in Offset from written in keyword from atom in rest(offset) select atom;
        }
    }

    private Parser<Pattern> Patterns(Parser<Formula> state)
    {
        Parser<Pattern> step = Bracketed("(", () => _pattern, ")")
            .Or(Symbol(".").Select(_ => Pattern.Step(null)))
            .Or(state.Select(Pattern.Step));
        Parser<IEnumerable<PatternKind>> suffixes = Symbol(PatternKind.Star, "*")
            .Or(Symbol(PatternKind.Plus, "+"))
            .Or(Symbol(PatternKind.Optional, "?"))
            .Many();
        Parser<Pattern> repeated =
            from core in step
            from kinds in suffixes
            select kinds.Aggregate(core, (inner, kind) => Pattern.Of(kind, inner));
        Parser<Pattern> sequence = repeated
            .AtLeastOnce()
            .Expected("a letter, {S}, '.' or '('")
            .Select(parts => Pattern.Of(PatternKind.Sequence, [.. parts]));
        return sequence.DelimitedBy(Symbol("|")).Select(parts => Pattern.Of(PatternKind.Choice, [.. parts]));
    }

    private Parser<Formula> ComparisonOrLetter(NameToken name) =>
        from comparator in Tokens.Comparator.Optional()
        from atom in comparator.IsDefined ? ComparisonOf(name, comparator.Get()) : Sprache.Parse.Return(StateLetter(name))
        select atom;

    private Parser<Formula> ComparisonOf(NameToken variable, Comparator comparator) =>
        from offset in Offset
        from token in Name.Or(Integer.Select(digits => new NameToken(digits, false, offset)))
            .Expected("an integer, a name or quoted text")
        let value = Value.Read(token.Text, token.IsQuoted) ?? throw new SyntaxFault(offset, Value.OutOfRange)
        let mayBeVariable = value.Text is not null && !token.IsQuoted
        select value.Text is null || mayBeVariable || !comparator.IsOrdering()
            ? new Comparison(At(variable.Offset), variable.Text, comparator, value, mayBeVariable)
            : throw new SyntaxFault(
                offset,
                $"'{comparator.Symbol()}' orders integers, and {Names.Cite(token.Text)} is text; text compares by = and !="
            );

    private Formula LetOrLetter(NameToken name) =>
        !name.IsQuoted && _lets.TryGetValue(name.Text, out Formula? body) ? body : new Letter(At(name.Offset), name.Text);

    /// <summary>A name that speaks of one state. A <c>let</c> may stand here if it is propositional.</summary>
    private Formula StateLetter(NameToken name) =>
        LetOrLetter(name) is { Shape.IsPropositional: true } formula
            ? formula
            : throw new SyntaxFault(
                name.Offset,
                $"{Names.Cite(name.Text)} speaks of tracks, so it cannot describe a single state"
            );
}
