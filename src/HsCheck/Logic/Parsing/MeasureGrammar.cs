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
            from core in FirstOf(context.Bracketed("(", () => Sum!, ")"), Number, Word).Expected(AnOperand)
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
            from comparator in Tokens.Comparator.Expected("a comparison, as in sum{x} <= 5")
            from right in Sum
            select (Formula)new MeasureComparison(context.At(offset), left, comparator, right);
    }

    public Parser<MeasureSum> Sum { get; }

    public Parser<Formula> Comparison { get; }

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
        };
    }

    private MeasureSum Over(MeasureSum dividend, MeasureSum written)
    {
        if (written.Summands is not [{ Unit: null, Divisor: null, Measure: null or { IsLength: true } } divisor])
        {
            throw written
                .Summands[0]
                .Origin.Error("only a number, len or duration can divide; multiply out, as in 2 * count{p} <= count{q}");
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

    private IResult<MeasureSum> Word(IInput input)
    {
        if (Name(input) is not { WasSuccessful: true, Value: { IsQuoted: false, Text: var word }, Remainder: var rest })
            return Fail<MeasureSum>(input);
        (Origin place, bool isBraced) = (_context.At(input.Position), Rest(rest).StartsWith('{'));
        if (!isBraced && _context.Names.GetValueOrDefault(word)?.Value is { Text: null } constant)
            return Result.Success(Joined([new Summand(place, constant.Number)]), rest);
        Parser<Measure> measure = (MeasureLookahead.KindOf(word), isBraced) switch
        {
            ((MeasureKind.Len or MeasureKind.Duration) and var kind, false) => Parse.Return(new Measure(kind)),
            ((MeasureKind.Count or MeasureKind.Duration) and var kind, true) => _counted.Select(counted => new Measure(
                kind,
                counted
            )),
            ({ } kind and not MeasureKind.Len, true) => _number.Select(number => new Measure(kind, Number: number)),
            _ => throw place.Error(
                $"expected {AnOperand}, but found {Names.Cite(word)}; a variable goes in a measure, as in last{{{Names.Cut(word, 60)}}}"
            ),
        };
        return measure.Select(found => new MeasureSum([new Summand(place, 1, Measure: found)]))(rest);
    }
}
