using HsCheck.Input;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// The grammar of formulas. Chains of connectives and of prefixes are read as lists, so only brackets recurse, and each
/// alternative is decided by its first tokens, so parsing is linear.
/// </summary>
internal sealed class FormulaParser
{
    private const string ConstantStarts = @"tTfF⊤⊥\";

    private readonly ParseContext _context;
    private readonly OperandGrammar _operands;
    private readonly TemporalGrammar _temporal;
    private readonly Parser<Formula> _formula;
    private readonly Parser<Formula> _stateExpression;
    private readonly Parser<Pattern> _pattern;
    private readonly Lazy<MeasureGrammar> _measures;
    private bool _takesWordsAsMeasures;
    private bool _sawAmbiguity;

    /// <summary>A parser for pieces of one source. Each piece sees the names that were defined before it.</summary>
    public FormulaParser(SourceText source)
    {
        _context = new ParseContext(source);
        _operands = new OperandGrammar(_context);
        _temporal = new TemporalGrammar(_context, _operands);
        var binders = new BinderGrammar(_context, _operands);

        Parser<Formula> braced = _context.Bracketed("{", () => _stateExpression!, "}").Select(Languages.RequireState);
        _measures = new Lazy<MeasureGrammar>(() => new MeasureGrammar(_context, _operands, braced), isThreadSafe: false);
        Parser<Formula> constant =
            from offset in Offset
            from written in Keyword("true")
                .Or(Keyword("false"))
                .Or(Symbol("true", "⊤", @"\top"))
                .Or(Symbol("false", "⊥", @"\bot"))
            select (Formula)new Constant(At(offset), written.Equals("true", StringComparison.OrdinalIgnoreCase), written);
        Parser<Formula> every =
            from offset in Offset
            from expression in braced
            select (Formula)new StateTest(At(offset), Scope.Every, expression);
        Parser<Formula> call = binders.Call(() => _formula!, () => Whole(_formula!));
        Parser<Formula> letter = LetterOf(_operands.Path);

        _stateExpression = Chained(
            Negation(),
            FirstOf(
                    every.OnlyAt("{"),
                    constant.OnlyAt(ConstantStarts),
                    _temporal.Until(() => _stateExpression!),
                    binders.Quantifier(() => _stateExpression!),
                    OfOneState(call),
                    _operands.Condition,
                    _context.Bracketed("(", () => _stateExpression!, ")"),
                    OfOneState(letter)
                )
                .Expected("a letter or a comparison")
        );
        _pattern = Patterns(FirstOf(OfOneState(call), OfOneState(LetterOf(_operands.PlainPath)), braced, constant));
        _formula = Chained(
            FirstOf(Negation(), RepeatedModality(), Within()),
            FirstOf(
                    every.OnlyAt("{"),
                    constant.OnlyAt(ConstantStarts),
                    _temporal.Until(() => _formula!),
                    binders.Quantifier(() => _formula!),
                    call,
                    ComparisonOfMeasures,
                    KeywordAtom(braced).OnlyAt("sSfFlLcCmM"),
                    _operands.Condition,
                    _context.Bracketed("(", () => _formula!, ")"),
                    letter
                )
                .Expected("a formula")
        );
    }

    private delegate Formula Prefix(Formula operand);

    /// <summary>
    /// Reads a source. <c>G (duration &lt; 5)</c> compares a variable, and in HS such text is an error. Only a source that has an
    /// error is read again, with those words as measures.
    /// </summary>
    public static T Read<T>(SourceText source, Func<FormulaParser, T> read)
    {
        var parser = new FormulaParser(source);
        try
        {
            return read(parser);
        }
        catch (InputException) when (parser._sawAmbiguity)
        {
            return read(new FormulaParser(source) { _takesWordsAsMeasures = true });
        }
    }

    public MeasureSum ParseMeasures(string text) =>
        Parse(
                from space in Space
                from sum in _measures.Value.Sum
                from end in End.Expected("the end of the sum")
                select sum,
                text,
                0
            )
            .RequireLinear();

    /// <summary>Parses text that stands at an offset of the source.</summary>
    public Formula ParseFormula(string text, int start) => Languages.RequireOne(Parse(Whole(_formula), text, start));

    public Formula ParseState(string text, int start) => Languages.RequireState(Parse(Whole(_stateExpression), text, start));

    public Operand ParseOperand(string text) =>
        Parse(_operands.Sum.Then(operand => End.Return(operand)).Expected("an operand"), text, 0);

    public long ParseConstant(string text, int start) =>
        _operands.ConstantOf(
            Parse(
                from space in Space
                from number in _operands.Sum.Expected("an integer")
                from end in End.Expected("the end of the line")
                select number,
                text,
                start
            )
        );

    /// <summary>Runs any parser on text that stands at an offset of the source, and locates its syntax errors.</summary>
    public T Parse<T>(Parser<T> parser, string text, int start) =>
        DeepStack.Run(() =>
        {
            _context.Expanded = 0;
            return _context.Parse(parser, text, start);
        });

    public bool IsDefined(string name) => _context.Names.ContainsKey(name);

    public void DefineConstant(string name, long value) =>
        _context.Names = _context.Names.Add(name, new Binding(Value.Of(value)));

    /// <summary>A <c>let</c>. With parameters, its text is only tried here, to find its syntax errors.</summary>
    public void DefineFormula(string name, string[] parameters, string text, int start)
    {
        IEnumerable<KeyValuePair<string, Binding>> standIns = parameters.Select(parameter =>
            KeyValuePair.Create(parameter, new Binding(Value.Of(1)))
        );
        Formula body = _context.With(_context.Names.SetItems(standIns), isTrial: parameters.Length > 0, () =>
            Parse(Whole(_formula), text, start)
        );
        if (parameters.Length == 0)
            body.LetName ??= name;
        _context.Names = _context.Names.Add(
            name,
            parameters.Length == 0
                ? new Binding(Formula: body)
                : new Binding(Template: new Template(parameters, text, start, _context.Names))
        );
    }

    private static Parser<Formula> Whole(Parser<Formula> content) =>
        from space in Space
        from formula in content
        from end in End.Expected("a connective such as & or ->")
        select formula;

    /// <summary>A name that speaks of one state. A <c>let</c> may stand there if it is propositional.</summary>
    private static Parser<Formula> OfOneState(Parser<Formula> name) =>
        from offset in Offset
        from formula in name
        select formula.Shape.IsPropositional
            ? formula
            : throw new SyntaxFault(
                offset,
                $"{Names.Cite(formula.Brief)} speaks of tracks, so it cannot describe a single state"
            );

    private Origin At(int offset) => _context.At(offset);

    private Parser<Formula> LetterOf(Parser<NameToken> path) =>
        path.Where(token => token.IsQuoted || !Names.IsReserved(token.Text)).Select(NamedOrLetter);

    private IResult<Formula> ComparisonOfMeasures(IInput input)
    {
        MeasureStart start = new MeasureLookahead(_context, input.Source).At(input.Position);
        _sawAmbiguity |= start == MeasureStart.Ambiguous;
        return start == MeasureStart.Comparison || (start == MeasureStart.Ambiguous && _takesWordsAsMeasures)
            ? _measures.Value.Comparison(input)
            : Fail<Formula>(input);
    }

    private Parser<Prefix> Within() =>
        (
            from offset in Offset
            from isBox in _temporal.Within
            select (Prefix)(operand => new Modality(At(offset), Relation.Within, isBox, operand))
        ).OnlyAt("aAsS");

    private Parser<Formula> Chained(Parser<Prefix> prefix, Parser<Formula> primary)
    {
        Parser<IEnumerable<Prefix>> prefixes = FirstOf(
                prefix,
                _temporal.Unary.Select(token => (Prefix)(operand => token.Apply(operand))).OnlyAt(TemporalGrammar.UnaryStarts)
            )
            .Many();
        Parser<Formula> operand =
            from applied in prefixes
            from core in primary
            select applied.Reverse().Aggregate(core, (inner, apply) => apply(inner));
        Parser<Link> sign = FirstOf(
            from offset in Offset
            from connective in Tokens.Connective
            select new Link(connective, default, At(offset), null!),
            (
                from offset in Offset
                from word in Keyword("xor")
                select new Link(Logic.Connective.Or, default, At(offset), null!, IsXor: true)
            ).OnlyAt("xX"),
            _temporal.Binary.Select(token => new Link(null, token, token.Origin, null!))
        );
        Parser<IEnumerable<Link>> links = (from link in sign from next in operand select link with { Operand = next }).Many();
        return from first in operand from rest in links select Grouping.Of([new Link(null, default, default, first), .. rest]);
    }

    private Parser<Prefix> Negation()
    {
        Parser<string> sign = Symbol("not", "!", "~", "¬", @"\neg", @"\lnot").Or(Keyword("not"));
        return (from offset in Offset from written in sign select (Prefix)(operand => new Not(At(offset), operand))).OnlyAt(
            @"!~¬\nN"
        );
    }

    private Parser<Prefix> RepeatedModality()
    {
        Parser<IOption<int>> repetition = Symbol("^")
            .Then(_ => _operands.NaturalUpTo(_operands.Factor, Limits.Nesting, "^k, which counts as nesting"))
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
        Parser<int> bounds = _operands.NaturalUpTo(_operands.Number, Limits.CountBound, "len and count");
        return FirstOf(
            Test("some", Scope.Some),
            Test("first", Scope.First),
            Test("last", Scope.Last),
            Word("len", at =>
                from comparator in Tokens.Comparator
                from bound in bounds
                select (Formula)new Tally(at, null, comparator, bound)
            ),
            Word("count", at =>
                from expression in braced
                from comparator in Tokens.Comparator.Expected("a comparison, as in count{p} >= 2")
                from bound in bounds
                select (Formula)new Tally(at, expression, comparator, bound)
            ),
            Word("match", at =>
                _context
                    .Bracketed("(", () => _pattern, ")")
                    .Select(pattern =>
                        (Formula)(pattern.Depth <= Limits.Nesting ? new Match(at, pattern) : throw at.Error(Formula.TooDeep))
                    )
            ),
            Word("sofar", at =>
                _context
                    .Bracketed("(", () => _formula, ")")
                    .Select(formula => (Formula)new Sofar(at, Languages.RequireHs(formula, "sofar")))
            )
        );

        Parser<Formula> Test(string word, Scope scope) =>
            Word(word, at => braced.Select(expression => (Formula)new StateTest(at, scope, expression)));

        Parser<Formula> Word(string word, Func<Origin, Parser<Formula>> rest)
        {
            Parser<string> keyword = Keyword(word);
            return input =>
                keyword(input) is { WasSuccessful: true } found
                    ? rest(At(input.Position))(found.Remainder)
                    : Fail<Formula>(input);
        }
    }

    private Parser<Pattern> Patterns(Parser<Formula> state)
    {
        Parser<Pattern> step = _context
            .Bracketed("(", () => _pattern, ")")
            .Or(Symbol(".").Select(_ => Pattern.Step(null)))
            .Or(state.Select(Languages.RequireState).Select(Pattern.Step));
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

    private Formula NamedOrLetter(NameToken name) =>
        (name.IsQuoted ? null : _context.Names.GetValueOrDefault(name.Text)) switch
        {
            { Formula: { } formula } => formula,
            { Value: { Text: "true" or "false" } value, IsQuoted: false } => new Constant(At(name.Offset), value.Text == "true"),
            { Value: { } value } => new Letter(At(name.Offset), value.Text ?? value.ToString()),
            _ => new Letter(At(name.Offset), name.Text) { IsComputed = name.IsComputed },
        };
}
