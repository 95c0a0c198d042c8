using System.Numerics;
using HsCheck.Input;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>Sums of measures, and their comparisons. Products are multiplied out as they are read, exactly.</summary>
internal sealed class MeasureGrammar
{
    private const string AnOperand = "a number, a constant, or a measure such as len, count{p} or sum{x}";

    private readonly ParseContext _context;
    private readonly Parser<Formula> _counted;
    private readonly Parser<Operand> _number;

    public MeasureGrammar(ParseContext context, OperandGrammar operands, Parser<Formula> braced)
    {
        (_context, _counted) = (context, braced);
        _number = context.Bracketed("{", () => operands.Sum.Expected("a number about one state, such as x or x + 1"), "}");
        Parser<bool> minus = Symbol("-").Except(Tokens.Connective);
        Parser<MeasureSum> factor =
            from signs in minus.Many()
            from core in FirstOf(context.Bracketed("(", () => Sum!, ")"), Number, Absolute, Word).Expected(AnOperand)
            select signs.Count() % 2 == 0 ? core : new MeasureSum([]).Minus(core);
        Parser<MeasureSum> product = Folded(
            factor,
            Symbol<Func<MeasureSum, MeasureSum, MeasureSum>>(Times, "*")
                .Or(Symbol<Func<MeasureSum, MeasureSum, MeasureSum>>(Over, "/").Except(Tokens.Connective))
        );
        Sum = Folded(
            product,
            Symbol<Func<MeasureSum, MeasureSum, MeasureSum>>((left, right) => Joined([.. left.Summands, .. right.Summands]), "+")
                .Or(
                    minus.Return<bool, Func<MeasureSum, MeasureSum, MeasureSum>>(
                        (left, right) => Joined(left.Minus(right).Summands)
                    )
                )
        );
        Comparison =
            from offset in Offset
            from left in Sum
            from compared in FirstOf(Ordering(context.At(offset), left), Membership(context.At(offset), left))
                .Expected("a comparison, as in sum{x} <= 5")
            select compared;
    }

    public Parser<MeasureSum> Sum { get; }

    public Parser<Formula> Comparison { get; }

    /// <summary>Arithmetic on constants. Its unit is the finest of theirs.</summary>
    public Parser<Quantity> Constant =>
        from sum in Sum
        where sum.Summands.All(each => each.IsConstant && (each.Unit is null) == (sum.Summands[0].Unit is null))
        let unit = sum
            .Summands.Select(each => each.Unit)
            .Aggregate((one, other) => one is null || TimeAmount.Ratio(one, other!).Floor < 1 ? one : other)
        select new Quantity(
            sum.Summands.Aggregate((Rational)0, (all, each) =>
                all + (each.Factor * (unit is null ? 1 : TimeAmount.Ratio(each.Unit!, unit)))
            ),
            unit,
            sum.Summands.Any(each => each.HasPoint)
        );

    /// <summary>The comparison that would be read if it stood alone, with its measure first.</summary>
    private static Formula Compared(Origin place, MeasureSum left, Comparator comparator, MeasureSum right) =>
        (left.Summands, right.Summands) switch
        {
            ([{ IsConstant: true }], not [{ IsConstant: true }]) => Compared(place, right, comparator.Swapped(), left),
            (
                [
                {
                    Measure: { Kind: MeasureKind.Len or MeasureKind.Count } counted,
                    Divisor: null,
                    Unit: null,
                    HasPoint: false
                } only,
                ],
                [{ IsConstant: true, Unit: null, HasPoint: false, Factor: { IsWhole: true, Sign: >= 0 } bound }]
            ) when only.Factor == 1 && bound.Numerator <= Limits.CountBound => new Tally(
                place,
                counted.Counted,
                comparator,
                (int)bound.Numerator
            ),
            _ => new MeasureComparison(place, left, comparator, right),
        };

    /// <summary>One comparison, or two in a row.</summary>
    private Parser<Formula> Ordering(Origin place, MeasureSum left) =>
        from first in Tokens.Comparator
        from middle in Sum
        from offset in Offset
        from onward in (from sign in Tokens.Comparator from right in Sum select (sign, right)).Optional()
        select onward.IsEmpty ? new MeasureComparison(place, left, first, middle)
        : onward.Get() is var (second, right) && first.GoesOnWith(second)
            ? Chain.Of(Logic.Connective.And, [Compared(place, left, first, middle), Compared(place, middle, second, right)])
        : throw _context.At(offset).Error(Comparators.OneWay);

    private Parser<Formula> Membership(Origin place, MeasureSum element)
    {
        Parser<Formula> list =
            from members in _context.Bracketed("{", () => Sum.DelimitedBy(Symbol(",")), "}")
            select Chain.Of(
                Logic.Connective.Or,
                [.. members.Select(member => Compared(place, element, Comparator.Equal, member))]
            );
        Parser<Formula> range =
            from low in Sum
            from dots in Symbol("..").Expected("'..', as in len in 1..3")
            from high in Sum
            select Chain.Of(
                Logic.Connective.And,
                [Compared(place, element, Comparator.AtLeast, low), Compared(place, element, Comparator.AtMost, high)]
            );
        return Keyword("in").Then(_ => FirstOf(list, range));
    }

    private static Parser<MeasureSum> Folded(Parser<MeasureSum> operand, Parser<Func<MeasureSum, MeasureSum, MeasureSum>> sign) =>
        from first in operand
        from rest in (from apply in sign from next in operand select (apply, next)).Many()
        select rest.Aggregate(first, (left, link) => link.apply(left, link.next));

    /// <summary>Constants alone become one.</summary>
    private static MeasureSum Joined(Summand[] summands)
    {
        if (summands.All(summand => summand.IsConstant && summand.Unit == summands[0].Unit))
        {
            summands =
            [
                summands.Aggregate(
                    (all, next) => all with { Factor = all.Factor + next.Factor, HasPoint = all.HasPoint || next.HasPoint }
                ),
            ];
        }

        if (summands.Length > Limits.Summands)
            throw summands[^1].Origin.Error($"this sum is past the limit of {Limits.Summands} terms");
        return new MeasureSum(Array.ConvertAll(summands, InRange));
    }

    private static Summand InRange(Summand summand) =>
        BigInteger.Max(BigInteger.Abs(summand.Factor.Numerator), summand.Factor.Denominator)
        <= BigInteger.Pow(10, Limits.MeasureDigits)
            ? summand
            : throw PastLimit(summand.Origin);

    private static InputException PastLimit(Origin place) =>
        place.Error($"this constant is past the limit of {Limits.MeasureDigits} digits; divide both sides, or use a larger unit");

    private static MeasureSum Times(MeasureSum left, MeasureSum right) =>
        Joined([.. from one in left.Summands from other in right.Summands select Times(one, other)]);

    private static Summand Times(Summand left, Summand right)
    {
        if (!left.IsConstant && !right.IsConstant)
        {
            throw right.Origin.Error(
                "two measures cannot be multiplied; multiply one by a constant, or state by state, as in sum{x * y}"
            );
        }

        if (left.Unit is not null && right.Unit is not null)
            throw right.Origin.Error("two times cannot be multiplied; leave one unit out");
        return (left.IsConstant ? right : left) with
        {
            Origin = left.Origin,
            Factor = left.Factor * right.Factor,
            Unit = left.Unit ?? right.Unit,
            HasPoint = left.HasPoint || right.HasPoint,
            IsPercentage = left.IsPercentage || right.IsPercentage,
        };
    }

    private MeasureSum Over(MeasureSum dividend, MeasureSum written)
    {
        if (written.Summands is not [{ Unit: null, Divisor: null, Absolute: null, Measure: null or { IsLength: true } } divisor])
        {
            throw written
                .Summands[0]
                .Origin.Error("only a number, len, duration or elapsed can divide; multiply out, as in 2 * count{p} <= count{q}");
        }

        if (divisor.Factor.Sign == 0)
            return _context.IsTrial ? dividend : throw divisor.Origin.Error("this divides by zero");
        if (divisor.Measure is not null && dividend.IsRatio)
        {
            throw divisor.Origin.Error(
                "an average or a ratio cannot be divided by a measure again; divide a sum, as in sum{x} / len"
            );
        }

        return Joined([
            .. dividend.Summands.Select(summand =>
                summand with
                {
                    Factor = summand.Factor / divisor.Factor,
                    Divisor = divisor.Measure ?? summand.Divisor,
                    HasPoint = summand.HasPoint || divisor.HasPoint,
                }
            ),
        ]);
    }

    private IResult<MeasureSum> Number(IInput input)
    {
        (Origin place, int length) = (_context.At(input.Position), TimeAmount.NumberLength(Rest(input)));
        if (length == 0)
            return Fail<MeasureSum>(input);
        Rational number =
            length <= 2 * Limits.MeasureDigits ? Rational.Parse(Rest(input)[..length].ToString()) : throw PastLimit(place);
        if (PercentageLength(Rest(input)) > 0)
        {
            var share = new Summand(place, number / 100) { HasPoint = true, IsPercentage = true };
            return Result.Success(Joined([share]), Space(Advance(input, length + 1)).Remainder);
        }

        IInput rest = Space(Advance(input, length)).Remainder;
        IResult<NameToken> unit = Name.Where(word => !word.IsQuoted && TimeAmount.IsUnit(word.Text))(rest);
        return Result.Success(
            Joined([
                new Summand(place, number, unit.WasSuccessful ? unit.Value.Text : null)
                {
                    HasPoint = Rest(input)[..length].Contains('.'),
                },
            ]),
            unit.WasSuccessful ? unit.Remainder : rest
        );
    }

    private IResult<MeasureSum> Absolute(IInput input)
    {
        if (WordGrammar.CallAt(input, _context) is not ("abs", var open))
            return Fail<MeasureSum>(input);
        return _context.Bracketed("(", () => Sum, ")").Select(inner => new MeasureSum([SummandOf(inner)]))(open);

        Summand SummandOf(MeasureSum inner) =>
            inner.Summands is [{ IsConstant: true } constant]
                ? constant with
                {
                    Factor = constant.Factor * constant.Factor.Sign,
                }
                : new Summand(_context.At(input.Position), 1) { Absolute = inner.RequireLinear() };
    }

    private IResult<MeasureSum> Word(IInput input)
    {
        if (Name(input) is not { WasSuccessful: true, Value: { IsQuoted: false, Text: var word }, Remainder: var rest })
            return Fail<MeasureSum>(input);
        (Origin place, bool isBraced) = (_context.At(input.Position), Rest(rest).StartsWith('{'));
        if (!isBraced && _context.Names.GetValueOrDefault(word)?.Value is { Text: null } constant)
            return Result.Success(Joined([new Summand(place, constant.Number)]), rest);
        if (!isBraced && _context.Names.GetValueOrDefault(word)?.Quantity is var (amount, unit, hasPoint))
            return Result.Success(Joined([new Summand(place, amount, unit) { HasPoint = hasPoint }]), rest);
        Parser<Measure> measure = (MeasureLookahead.KindOf(word), isBraced) switch
        {
            ((MeasureKind.Len or MeasureKind.Duration or MeasureKind.Elapsed) and var kind, false) => Parse.Return(
                new Measure(kind)
            ),
            (MeasureKind.Avg, true) when word == "share" => _counted.Select(counted => new Measure(MeasureKind.Avg, counted)),
            ((MeasureKind.Count or MeasureKind.Duration) and var kind, true) => _counted.Select(counted => new Measure(
                kind,
                counted
            )),
            ({ } kind and not (MeasureKind.Len or MeasureKind.Elapsed), true) => _number.Select(number => new Measure(
                kind,
                Number: number
            )),
            _ => throw place.Error(
                $"expected {AnOperand}, but found {Names.Cite(word)}; a variable goes in a measure, as in last{{{Names.Cut(word, 60)}}}"
            ),
        };
        return measure.Select(found => new MeasureSum([new Summand(place, 1, Measure: found)]))(rest);
    }
}
