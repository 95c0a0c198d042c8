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
    private readonly Parser<Formula> _check;
    private readonly Parser<Formula> _stateExpression;
    private readonly Parser<Pattern> _pattern;
    private readonly Lazy<MeasureGrammar> _measures;
    private readonly string _text;

    /// <summary>A parser for pieces of one source. Each piece sees the names that were defined before it.</summary>
    public FormulaParser(SourceText source)
    {
        (_text, _context) = (source.Text, new ParseContext(source));
        _operands = new OperandGrammar(_context);
        _temporal = new TemporalGrammar(_context, _operands, input => _measures!.Value.Constant(input));
        var binders = new BinderGrammar(_context, _operands, Quantity);
        Parser<Formula> edge = new WordGrammar(_context, _operands).Edge(() => _stateExpression!).OnlyAt("prfcs");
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
        Parser<Formula> call = binders.Call(() => _formula!, () => _check!);
        Parser<Formula> letter = LetterOf(_operands.Path);

        _stateExpression = Chained(
            Negation(),
            FirstOf(
                    every.OnlyAt("{"),
                    constant.OnlyAt(ConstantStarts),
                    _temporal.Until(() => _stateExpression!),
                    binders.Quantifier(() => _stateExpression!),
                    OfOneState(call),
                    edge,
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
                    edge,
                    ComparisonOfMeasures,
                    KeywordAtom(braced).OnlyAt("sSfFlLcCmM"),
                    _operands.Condition,
                    _context.Bracketed("(", () => _formula!, ")"),
                    letter
                )
                .Expected("a formula")
        );
        _check = new CheckGrammar(_context, binders, Whole(_formula), () =>
            new SentenceGrammar(_context, Whole(_stateExpression), Whole(_formula), input => _measures.Value.Constant(input))
        ).Check;
    }

    private delegate Formula Prefix(Formula operand);

    /// <summary>The text that offsets count in.</summary>
    public SourceText Source => _context.Source;

    /// <summary>A constant that is no plain integer.</summary>
    private Parser<Quantity> Quantity =>
        input => _measures.Value.Constant.Where(constant => constant.HasPoint || constant.Unit is not null)(input);

    public MeasureSum ParseMeasures() =>
        Parse(
                from space in Space
                from sum in _measures.Value.Sum
                from end in End.Expected("the end of the sum")
                select sum,
                _text,
                0
            )
            .RequireLinear();

    /// <summary>Parses text that stands at an offset of the source, or all of that.</summary>
    public Formula ParseFormula(string? text = null, int start = 0) => Languages.RequireOne(Parse(_check, text ?? _text, start));

    /// <summary>Whether text is a formula or a sentence.</summary>
    public bool IsFormula(string text, int start)
    {
        try
        {
            _context.IsProbing = true;
            ParseFormula(text, start);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
        finally
        {
            _context.IsProbing = false;
        }
    }

    public Formula ParseState(string? text = null, int start = 0) =>
        Languages.RequireState(Parse(Whole(_stateExpression), text ?? _text, start));

    public Operand ParseOperand(string text) =>
        Parse(_operands.Sum.Then(operand => End.Return(operand)).Expected("an operand"), text, 0);

    /// <summary>What a <c>const</c> stands for. Between integers, <c>/</c> rounds.</summary>
    public Binding ParseConstant(string text, int start)
    {
        Parser<Binding> quantity = input =>
            _context.Try(Quantity.Then(End.Return), input).Result is { } found
                ? Result.Success(Binding.Of(found.Value), found.Remainder)
                : Fail<Binding>(input);
        Parser<Binding> integer =
            from number in _operands.Sum.Expected("an integer, a decimal or a time")
            from end in End.Expected("the end of the line")
            select new Binding(Value.Of(_operands.ConstantOf(number)));
        return Parse(Space.Then(_ => FirstOf(quantity, integer)), text, start);
    }

    /// <summary>Does some reading with another source for all offsets. The names stay.</summary>
    public void In(SourceText other, Action read) => _context.In(other, () =>
        {
            read();
            return true;
        });

    /// <summary>Runs any parser on text that stands at an offset of the source, and locates its syntax errors.</summary>
    public T Parse<T>(Parser<T> parser, string text, int start) =>
        DeepStack.Run(() =>
        {
            _context.Expanded = 0;
            return _context.Parse(parser, text, start);
        });

    /// <summary>The constants that are whole numbers.</summary>
    public IEnumerable<(string Name, long Value)> Integers =>
        from entry in _context.Names
        where entry.Value.Value is { Text: null }
        select (entry.Key, entry.Value.Value!.Value.Number);

    public bool IsDefined(string name) => _context.Names.ContainsKey(name);

    public void DefineConstant(string name, Binding value) => _context.Names = _context.Names.Add(name, value);

    /// <summary>A <c>let</c>. With parameters, its text is only tried here, to find its syntax errors.</summary>
    public void DefineFormula(string name, string[] parameters, string text, int start)
    {
        IEnumerable<KeyValuePair<string, Binding>> standIns = parameters.Select(parameter =>
            KeyValuePair.Create(parameter, new Binding(Value.Of(1)))
        );
        Formula body = _context.With(_context.Names.SetItems(standIns), isTrial: parameters.Length > 0, () =>
            Parse(_check, text, start)
        );
        if (parameters.Length == 0)
            body.LetName ??= name;
        _context.Names = _context.Names.Add(
            name,
            parameters.Length == 0
                ? new Binding(Formula: body)
                : new Binding(Template: new Template(parameters, _context.Source, text, start, _context.Names))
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

    private IResult<Formula> ComparisonOfMeasures(IInput input) =>
        new MeasureLookahead(_context, input.Source).At(input.Position) switch
        {
            MeasureStart.None => Fail<Formula>(input),
            MeasureStart.Comparison => _measures.Value.Comparison(input),
            MeasureStart.Ambiguous => BothReadings(input),
        };

    /// <summary>The reading that gets further. If both get as far, the formula's logic will choose.</summary>
    private IResult<Formula> BothReadings(IInput input)
    {
        IResult<Formula>? ofVariables = _context.Try(_operands.Condition, input).Result;
        (IResult<Formula>? ofMeasures, InputException? fault) = _context.Try(_measures.Value.Comparison, input);
        if (ofVariables is null || ofMeasures?.Remainder.Position > ofVariables.Remainder.Position)
            return ofMeasures ?? throw fault!;
        if (ofMeasures is not null && ofMeasures.Remainder.Position < ofVariables.Remainder.Position)
            return ofVariables;
        if (ofVariables.Value is Condition whole)
            whole.InHs = () => ofMeasures?.Value ?? throw fault!;

        // Two comparisons in a row are a conjunction in both readings.
        foreach ((int index, Formula part) in (ofVariables.Value is Chain row ? row.Operands : []).Index())
            ((Condition)part).InHs = () => ofMeasures?.Value.Operands[index] ?? throw fault!;
        return ofVariables;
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
        Parser<Formula> core = Spanned(primary);
        Parser<Formula> prefixed = Spanned(
            from applied in prefixes
            from inner in core
            select applied.Reverse().Aggregate(inner, (operand, apply) => apply(operand))
        );
        Parser<Link> operand = input =>
            prefixed(input) is { WasSuccessful: true } found
                ? Result.Success(
                    new Link(null, default, default, found.Value, Span: _context.Between(input, found.Remainder)),
                    found.Remainder
                )
                : Fail<Link>(input);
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
        Parser<IEnumerable<Link>> links = (
            from link in sign
            from next in operand
            select link with
            {
                Operand = next.Operand,
                Span = next.Span,
            }
        ).Many();
        return from first in operand from rest in links select Grouping.Of([first, .. rest]);
    }

    /// <summary>
    /// A formula that starts where the parser did ends where that does. A <c>let</c> keeps the span of its definition.
    /// </summary>
    private Parser<Formula> Spanned(Parser<Formula> parser) =>
        input =>
        {
            IResult<Formula> result = parser(input);
            if (result.WasSuccessful && result.Value.Origin.Offset == At(input.Position).Offset)
                result.Value.Origin = _context.Between(input, result.Remainder);
            return result;
        };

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
        return FirstOf(
            Test("some", Scope.Some),
            Test("first", Scope.First),
            Test("last", Scope.Last),
            Word("len", at => Tokens.Comparator.Then(comparator => Bounded(at, null, comparator))),
            Word("count", at =>
                braced.Then(counted =>
                    Tokens
                        .Comparator.Expected("a comparison, as in count{p} >= 2")
                        .Then(comparator => Bounded(at, counted, comparator))
                )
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

        Parser<Formula> Bounded(Origin at, Formula? counted, Comparator comparator) =>
            from written in _operands.Number.Expected(OperandGrammar.Natural)
            let bound = _operands.NaturalUpTo(written, Limits.CountBound, "len and count")
            select (Formula)new Tally(at, counted, comparator, bound) { WrittenBound = written };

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
        Parser<int> count = _operands.NaturalUpTo(_operands.Number, Limits.Repetitions, "a repetition");
        Parser<int?> most = Symbol("]")
            .Preview()
            .Then(end => end.IsDefined ? Sprache.Parse.Return<int?>(null) : count.Select(high => (int?)high));
        Parser<Func<Pattern, Pattern>> repetition =
            from offset in Offset
            from open in Symbol("[*")
            from low in count
            from high in Symbol("..").Then(_ => most).Or(Sprache.Parse.Return<int?>(low))
            from close in Symbol("]").Expected("']', as in p[*3], p[*2..5] or p[*2..]")
            select (Func<Pattern, Pattern>)(part => Repeated(part, new Bounds(low, high), offset));
        Parser<Func<Pattern, Pattern>> sign = Symbol(PatternKind.Star, "*")
            .Or(Symbol(PatternKind.Plus, "+"))
            .Or(Symbol(PatternKind.Optional, "?"))
            .Select(Func<Pattern, Pattern> (kind) => part => Pattern.Of(kind, part));
        Parser<Pattern> repeated =
            from core in step
            from suffixes in FirstOf(sign, repetition).Many()
            select suffixes.Aggregate(core, (inner, apply) => apply(inner));
        Parser<Pattern> sequence = repeated
            .AtLeastOnce()
            .Expected("a letter, {S}, '.' or '('")
            .Select(parts => Pattern.Of(PatternKind.Sequence, [.. parts]));
        return sequence.DelimitedBy(Symbol("|")).Select(parts => Pattern.Of(PatternKind.Choice, [.. parts]));
    }

    private static Pattern Repeated(Pattern part, Bounds times, int offset) =>
        times.Low > times.High ? throw new SyntaxFault(offset, $"the counts {times.Low}..{times.High} are the wrong way round")
        : Pattern.Repeated(part, times) is { Size: <= 4L * Limits.Repetitions } repeated ? repeated
        : throw new SyntaxFault(offset, $"written out, this is past the limit of {Limits.Repetitions} steps for a repetition");

    private Formula NamedOrLetter(NameToken name) =>
        (name.IsQuoted ? null : _context.Names.GetValueOrDefault(name.Text)) switch
        {
            { Formula: { } formula } => formula,
            { Value: { Text: "true" or "false" } value, IsQuoted: false } => new Constant(At(name.Offset), value.Text == "true"),
            { Value: { } value } => new Letter(At(name.Offset), value.Text ?? value.ToString()),
            _ => new Letter(At(name.Offset), name.Text) { IsComputed = name.IsComputed },
        };
}
