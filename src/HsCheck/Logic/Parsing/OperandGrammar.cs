using System.Globalization;
using System.Text;
using HsCheck.Input;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>Names with bound keys, arithmetic, and the conditions that are made of them.</summary>
internal sealed class OperandGrammar
{
    public const string Natural = "a whole number, 0 or more";

    private static readonly Parser<ArithmeticOperator> Additive = Symbol(ArithmeticOperator.Plus, "+")
        .Or(Symbol(ArithmeticOperator.Minus, "-").Except(Tokens.Connective))
        .OnlyAt("+-");

    private static readonly Parser<ArithmeticOperator> Multiplicative = Symbol(ArithmeticOperator.Times, "*")
        .Or(Symbol(ArithmeticOperator.Divide, "/").Except(Tokens.Connective))
        .Or(Keyword("mod").Return(ArithmeticOperator.Mod))
        .Or(Keyword("div").Return(ArithmeticOperator.Div))
        .OnlyAt("*/mMdD");

    private static readonly Parser<Comparator> Sign = Tokens.Comparator.Except(Tokens.Modality).Except(Symbol("<>"));

    public static readonly Parser<bool> ContinuesOperand = Additive
        .Or(Multiplicative)
        .Return(true)
        .Or(Sign.Return(true))
        .Or(Keyword("in").Or(Keyword("matches")).Return(true))
        .OnlyAt(@"+-*/mMdDiI<>=!\≤≥≠");

    private readonly ParseContext _context;

    public OperandGrammar(ParseContext context)
    {
        _context = context;
        Parser<Operand> parenthesised = context.Bracketed("(", () => Sum!.Expected("a number or a name"), ")");
        Parser<Operand> number =
            from offset in Offset
            from digits in Integer
            select NumberOf(new NameToken(digits, false, offset, offset + digits.Length));
        Sum = Chained(FirstOf(parenthesised, Percentage, Application, Path.Select(OperandOf), number));

        // A bound may touch the word after it, as in "len<3or p".
        Parser<Operand> constantName = Name.Where(name =>
                !name.IsQuoted && context.Names.GetValueOrDefault(name.Text)?.Value is { Text: null }
            )
            .Select(OperandOf);
        Factor = number.Or(constantName).Or(parenthesised);
        Number = Chained(Factor);
    }

    /// <summary>Any operand.</summary>
    public Parser<Operand> Sum { get; }

    /// <summary>Arithmetic over integers and constants.</summary>
    public Parser<Operand> Number { get; }

    /// <summary>A <see cref="Number"/> without an operator at its top.</summary>
    public Parser<Operand> Factor { get; }

    /// <summary>A <see cref="PlainPath"/>, or <c>smv(…)</c>.</summary>
    public Parser<NameToken> Path =>
        input =>
            Rest(input).StartsWith(WrittenName.SmvStart) && !_context.Names.ContainsKey("smv") ? ReadSmv(input) : ReadPath(input);

    /// <summary>A name, with the bound names in its head and keys replaced by their values.</summary>
    public Parser<NameToken> PlainPath => ReadPath;

    /// <summary>
    /// A comparison or a membership. It fails, and does not commit, where a letter or a parenthesised formula stands.
    /// </summary>
    public Parser<Formula> Condition =>
        input =>
        {
            if (!MayStartCondition(input) || Sum(input) is not { WasSuccessful: true } left)
                return Fail<Formula>(input);
            Parser<Formula> rest = ComparisonOf(left.Value).Or(MembershipOf(left.Value)).Or(MatchOf(left.Value));
            return (
                left.Value is Arithmetic or Call && input.Current != '-' ? rest.Expected("a comparison such as = or <") : rest
            )(left.Remainder);
        };

    /// <summary>The integer that an operand without variables has.</summary>
    public long ConstantOf(Operand operand)
    {
        if (operand.Nodes().OfType<Call>().FirstOrDefault() is { } call)
            throw call.Origin.Error($"expected a number or a constant, but found {Names.Cite($"{call}")}");
        Arithmetic? culprit = null;
        Func<Reference, Rational?> unknown = name =>
            _context.IsTrial ? 1 : throw name.Origin.Error($"expected a number or a constant, but found {Names.Cite(name.Name)}");
        if (!_context.IsTrial && operand.Nodes().OfType<Numeral>().FirstOrDefault() is { } fraction)
            throw fraction.Origin.Error($"expected a whole number, but found {Names.Cite(fraction.Digits)}");
        return (long?)Arithmetic.Evaluate(operand, unknown, ref culprit)?.Truncated
            ?? (_context.IsTrial ? 1 : throw culprit!.Origin.Error(culprit.Failure(unknown)));
    }

    public Parser<int> NaturalUpTo(Parser<Operand> number, int limit, string what) =>
        number.Expected(Natural).Select(operand => NaturalUpTo(operand, limit, what));

    public int NaturalUpTo(Operand operand, int limit, string what) =>
        (operand is Reference { IsBound: false } huge && char.IsAsciiDigit(huge.Name[^1]) ? long.MaxValue : ConstantOf(operand))
            is var value
        && _context.IsTrial
            ? 1
        : value < 0 ? throw operand.Origin.Error($"expected {Natural}, but found {value}")
        : value <= limit ? (int)value
        : throw operand.Origin.Error($"{Names.Cite(operand.ToString())} is past the limit of {limit} for {what}");

    /// <summary>What a quantifier or a parameter binds a name to.</summary>
    public Binding ValueOf(Operand operand) =>
        operand is Reference name
            ? new Binding(
                Value.Of(name.Name),
                name.IsQuoted,
                name.IsQuoted ? null : _context.Names.GetValueOrDefault(name.Name)?.Formula
            )
        : operand is not Numeral numeral ? new Binding(Value.Of(ConstantOf(operand)))
        : numeral.Value.Places is null ? Binding.Of(new Quantity(numeral.Value, null, HasPoint: true))
        : new Binding(Value.Of(numeral.Digits));

    /// <summary>
    /// In <c>-0sd4_1</c>, <c>-0x1F</c> and <c>-1.5</c> the digits go on, so the minus is an operator.
    /// </summary>
    private static IResult<string> NegativeInteger(IInput input) =>
        Rest(input)
            is ['-', '0', 'x' or 'X', ..]
                or ['-', '0', 'u' or 's', _, ..]
                or ['-', '0', _, '_' or (>= '0' and <= '9'), ..]
            && char.IsAsciiLetter(Rest(input)[2])
        || (
            Rest(input) is ['-', .. var digits]
            && TimeAmount.NumberLength(digits) is var length
            && (digits[..length].Contains('.') || digits[length..] is ['%' or '\'', ..])
        )
            ? Fail<string>(input)
            : Integer(input);

    private static bool IsTooLarge(Operand operand) =>
        operand is Reference { IsQuoted: false } name && Value.Read(name.Name, isQuoted: false) is null;

    private static Operand InRange(Operand operand) =>
        IsTooLarge(operand) ? throw operand.Origin.Error(Value.OutOfRange) : operand;

    private Parser<Operand> Chained(Parser<Operand> primary)
    {
        Parser<int> minus = Offset
            .Then(offset => Symbol("-").Except(Tokens.Connective).Except(NegativeInteger).Return(offset))
            .OnlyAt("-");
        Parser<Operand> signed =
            from signs in minus.Many()
            from core in primary
            select signs
                .Reverse()
                .Aggregate(core, (inner, offset) =>
                    new Arithmetic(
                        _context.At(offset),
                        ArithmeticOperator.Minus,
                        new Literal(_context.At(offset), Value.Of(0)),
                        InRange(inner)
                    )
                );
        return Level(Level(signed, Multiplicative), Additive);

        static Parser<Operand> Level(Parser<Operand> operand, Parser<ArithmeticOperator> sign)
        {
            Parser<Operand> expected = operand.Expected("a number or a name");
            Parser<IEnumerable<(ArithmeticOperator Kind, Operand Right)>> links = (
                from kind in sign
                from right in expected
                select (kind, right)
            ).Many();
            return from first in operand
                   from rest in links
                   select rest.Aggregate(first, (left, link) =>
                       new Arithmetic(left.Origin, link.Kind, InRange(left), InRange(link.Right))
                   );
        }
    }

    // Digits past 64 bits are still a name.
    private Operand NumberOf(NameToken name) =>
        Value.Read(name.Text, isQuoted: false) is { Text: null } number
            ? new Literal(_context.At(name), number, name.Text)
            : DecimalOf(name) ?? (Operand)new Reference(_context.At(name), name.Text);

    private Numeral? DecimalOf(NameToken name) =>
        name.Text is { Length: <= 2 * Limits.RecordedDigits } text
        && text.Contains('.')
        && TimeAmount.NumberLength(text) == text.Length
            ? new Numeral(_context.At(name), Rational.Parse(text), text)
            : null;

    private Operand OperandOf(NameToken name) =>
        (name.IsQuoted ? null : _context.Names.GetValueOrDefault(name.Text)) switch
        {
            { Value.Text: { } text, IsQuoted: false } when DecimalOf(name with { Text = text }) is { } numeral => numeral,
            { Quantity: { Unit: null } constant, Spelling: var digits } => new Numeral(
                _context.At(name),
                constant.Number,
                digits
            ),
            { Value.Text: { } text } bound => new Reference(_context.At(name), text, bound.IsQuoted, isBound: true),
            { Value: { } number } => new Literal(_context.At(name), number),
            _ when name.IsComputed || name.IsQuoted => new Reference(_context.At(name), name.Text, name.IsQuoted)
            {
                IsComputed = name.IsComputed,
            },
            _ => NumberOf(name),
        };

    private bool MayStartCondition(IInput input)
    {
        if (input.AtEnd)
            return false;
        if (input.Current == '(')
        {
            return _context.AfterClosing(input.Source, input.Position) is { } end
                && ContinuesOperand(Peek(input.Source, end)).WasSuccessful;
        }
        if (Name(input) is not { WasSuccessful: true, Value.IsQuoted: false } name)
            return true;
        return !Names.IsReserved(name.Value.Text)
            && name.Remainder is { AtEnd: false, Current: not ('&' or '|' or ')' or '}' or ';') };
    }

    private IResult<Operand> Percentage(IInput input)
    {
        int length = PercentageLength(Rest(input));
        if (length == 0 || Rest(input)[..length].ToString() is var text && Quantity.Read(text) is not { } share)
            return Fail<Operand>(input);
        IInput rest = Space(Advance(input, length)).Remainder;
        return Result.Success(new Numeral(_context.Between(input, rest), share.Number, text), rest);
    }

    /// <summary>A function. Without its parenthesis the word is a name.</summary>
    private IResult<Operand> Application(IInput input)
    {
        if (
            WordGrammar.CallAt(input, _context)
            is not
            (var word and ("abs" or "min" or "max" or "prev" or "signed" or "hour" or "weekday" or "date"), var open)
        )
        {
            return Fail<Operand>(input);
        }

        Parser<IEnumerable<Operand>> list = Sum.Expected("a number or a name").DelimitedBy(Symbol(","));
        IResult<IEnumerable<Operand>> given = _context.Bracketed("(", () => list, ")")(open);
        Origin span = _context.Between(input, given.Remainder);
        Operand applied = (word, given.Value.ToArray()) switch
        {
            ("min" or "max", [_]) => throw span.Error($"{word}(…) takes two values; over a stretch, write {word}{{x}}"),
            ("min" or "max", var values) => values.Aggregate(
                (left, right) => new Arithmetic(span, Spellings.Find<ArithmeticOperator>(word)!.Value, left, right)
            ),
            ("abs", [var only]) => Arithmetic.OfOne(span, ArithmeticOperator.Abs, only),
            (_, [var only]) => new Call(span, Spellings.Find<Function>(word)!.Value, only),
            _ => throw span.Error(
                $"{word} takes one value{(word == "prev" ? "; for two states back, write prev(prev(x))" : "")}"
            ),
        };
        return Result.Success(applied, given.Remainder);
    }

    /// <summary><c>1 &lt;= x &lt;= 3</c> is both comparisons.</summary>
    private Parser<Formula> ComparisonOf(Operand left) =>
        from first in OneComparison(left)
        from second in (first.Comparator.IsOrdering() ? OneComparison(first.Right) : Fail<Comparison>).Optional()
        select second.IsEmpty ? first
        : first.Comparator.GoesOnWith(second.Get().Comparator) ? Chain.Of(Logic.Connective.And, [first, second.Get()])
        : throw second.Get().SignOrigin.Error(Comparators.OneWay);

    private Parser<Comparison> OneComparison(Operand left) =>
        from offset in Offset
        from comparator in Sign
        from right in Sum.Expected("an integer, a name or quoted text")
        select right is Reference { IsQuoted: true, LooksLikeDate: false } text && comparator.IsOrdering()
            ? throw right.Origin.Error(
                $"'{comparator.Symbol()}' orders integers, and {Names.Cite(text.Name)} is text; text compares by = and !=, and a date is written as \"2026-03-01\""
            )
            : new Comparison(_context.At(offset), left, comparator, right);

    private Parser<Formula> MatchOf(Operand text) =>
        from offset in Offset
        from word in Keyword("matches")
        from pattern in WordGrammar.TextPattern.Expected("a pattern in double quotes")
        select (Formula)new TextMatch(_context.At(offset), text, pattern);

    private Parser<Formula> MembershipOf(Operand element) =>
        from offset in Offset
        from word in Keyword("in")
        from set in Set.Expected("a set: {a, b}, 1..3 or a variable")
        select (Formula)new Membership(_context.At(offset), set.Kind, [element, .. set.Parts.Select(InRange)]);

    /// <summary><c>{a, b}</c>, <c>1..3</c> or a name.</summary>
    public Parser<(MembershipKind Kind, Operand[] Parts)> Set =>
        field ??= _context
            .Bracketed("{", () => Sum.DelimitedBy(Symbol(",")).Optional(), "}")
            .Select(members => (MembershipKind.List, members.GetOrElse([]).ToArray()))
            .Or(
                from low in Sum
                from high in Symbol("..").Then(_ => Sum.Expected("the end of the range")).Optional()
                where high.IsDefined || low is Reference
                select high.IsDefined ? (MembershipKind.Range, new[] { low, high.Get() }) : (MembershipKind.Variable, [low])
            );

    private IResult<NameToken> ReadPath(IInput input)
    {
        IResult<NameToken> plain = Name(input);
        if (!plain.WasSuccessful || plain.Value.IsQuoted)
            return plain;
        string text = input.Source;
        int end = Names.WordEnd(text, input.Position);
        if (text.AsSpan(end) is not ['.' or '[', ..] || _context.Names.ContainsKey(plain.Value.Text))
            return plain;

        var path = new StringBuilder(Substituted(text[input.Position..end]));
        IInput rest = Advance(input, end - input.Position);
        bool isComputed = false;
        while (true)
        {
            int length = Names.StepLength(text.AsSpan(rest.Position));
            if (length > 0)
            {
                string step = text.Substring(rest.Position, length);
                path.Append(step[0] == '[' ? $"[{Substituted(step[1..^1])}]" : step);
                rest = Advance(rest, length);
            }
            else if (KeyAt(rest) is var key && SliceAfter(key) is { WasSuccessful: true } right)
            {
                path.Append(CultureInfo.InvariantCulture, $"[{ConstantOf(key.Value)}:{ConstantOf(right.Value)}]");
                rest = right.Remainder.Advance();
            }
            else if (key is { WasSuccessful: true, Remainder: { AtEnd: false, Current: ']' } })
            {
                // A key with variables is left to the model, which knows their values.
                bool hasVariables = key.Value.Nodes().Any(node => node is Reference or Numeral && !IsTooLarge(node));
                path.Append('[').Append(hasVariables ? key.Value.ToString() : $"{Value.Of(ConstantOf(key.Value))}").Append(']');
                (rest, isComputed) = (key.Remainder.Advance(), isComputed || hasVariables);
            }
            else
            {
                var name = new NameToken(
                    Names.Normalize(path.ToString()),
                    IsQuoted: false,
                    input.Position,
                    rest.Position,
                    isComputed
                );
                return Result.Success(name, Space(rest).Remainder);
            }
        }
    }

    /// <summary>The right end of <c>[7:4]</c>, up to the bracket.</summary>
    private IResult<Operand> SliceAfter(IResult<Operand> left) =>
        left.WasSuccessful
        && Symbol(":").Then(_ => Sum)(left.Remainder) is { WasSuccessful: true, Remainder: { AtEnd: false, Current: ']' } } right
        && !right.Value.Nodes().Concat(left.Value.Nodes()).Any(node => node is Reference or Numeral)
            ? right
            : Fail<Operand>(left.Remainder);

    private IResult<Operand> KeyAt(IInput input) =>
        Symbol("[")(input) is { WasSuccessful: true } open
            ? _context.Nested(input.Position, () => Sum(open.Remainder))
            : Fail<Operand>(input);

    /// <summary>Only the model can read the expression. Here it is text, with the bound names replaced by their values.</summary>
    private IResult<NameToken> ReadSmv(IInput input)
    {
        int start = input.Position + WrittenName.SmvStart.Length;
        int end = _context.AfterClosing(input.Source, start - 1)
            ?? throw new SyntaxFault(start - 1, "this parenthesis is never closed");
        var text = new StringBuilder(WrittenName.SmvStart);
        for (int index = start, length; index < end; index += length)
        {
            length = Math.Max(1, Names.SmvLength(input.Source.AsSpan(index..end)));
            string piece = input.Source.Substring(index, length);
            bool isField = input.Source.AsSpan(0, index) is [.., not '.', '.'];
            text.Append(isField ? piece : Substituted(piece));
        }

        var name = new NameToken(text.ToString(), IsQuoted: false, input.Position, end, IsComputed: true);
        return Result.Success(name, Space(Advance(input, end - input.Position)).Remainder);
    }

    private string Substituted(string word) =>
        _context.Names.GetValueOrDefault(Names.Normalize(word)) is { Value: not null } bound ? bound.Spelling : word;
}
