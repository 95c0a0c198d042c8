using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>
/// Reads next values off a model's steps, whether they are assigned or stand in a <c>TRANS</c> or an <c>INVAR</c>. Each result
/// equals its next slot in every step. Where a demand leaves a choice, the result is what it was before, which at first is that
/// slot.
/// </summary>
internal sealed class DefinitionEncoder(BitLayout layout, Budget budget)
{
    private readonly ExprEncoder _encoder = new(layout, budget);
    private readonly Circuit _circuit = layout.Circuit;
    private readonly Dictionary<(Expr, SmvVariable), BitVector> _codes = [];

    /// <summary>By next slots.</summary>
    public Dictionary<int, Signal> Encode(FlatModel model)
    {
        Dictionary<SmvVariable, BitVector> codes = model
            .Variables.Where(variable => !variable.IsInput)
            .ToDictionary(variable => variable, variable => layout.CodeOf(variable, isNext: variable.Role != Role.Frozen));
        HashSet<SmvVariable> settled = [.. model.Variables.Where(variable => variable.Role == Role.Frozen)];
        foreach (Demand demand in model.StepDemands.OrderBy(demand => (demand.Assigns is null, demand.IsInvariant)))
        {
            foreach (Expr conjunct in ExprEncoder.Conjuncts([demand.Expression]))
            {
                foreach (
                    SmvVariable variable in demand.Assigns is { } assigned
                        ? [assigned]
                        : Candidates(conjunct).Except(settled).ToArray()
                )
                {
                    codes[variable] = Implied(conjunct, variable, codes[variable], []);
                    if (demand.Assigns is not null || Outright(conjunct, variable) is not null)
                        settled.Add(variable);
                }
            }
        }

        return codes
            .SelectMany(entry =>
                layout.SlotsOf(entry.Key, isNext: true).Select((slot, place) => KeyValuePair.Create(slot, entry.Value[place]))
            )
            .ToDictionary();
    }

    private static bool IsNextOf(Expr expression, SmvVariable variable) => expression.IsNext && expression.Variable == variable;

    /// <summary>Of an equation between two next values, only the first is taken to follow the other.</summary>
    private static IEnumerable<SmvVariable> Candidates(Expr conjunct) =>
        (
            conjunct.Op is Op.Equal or Op.Xor
                ? conjunct.Operands.Where(side => side.IsNext).Take(1)
                : conjunct.Nodes().Where(node => node.IsNext)
        ).Select(node => node.Variable!);

    /// <summary>The code that a variable has wherever a demand is true.</summary>
    private BitVector Implied(Expr demand, SmvVariable variable, BitVector otherwise, Dictionary<Expr, BitVector> known)
    {
        if (!demand.UsesNext)
            return otherwise;
        if (known.TryGetValue(demand, out BitVector? code))
            return code;
        DeepStack.Check();
        budget.Spend(4 + demand.Operands.Length);
        return known[demand] = demand.Op switch
        {
            Op.Case => _encoder.Choose(demand.Operands, Within, BitVector.Select),
            Op.And => demand.Operands.Select(Within).FirstOrDefault(each => each != otherwise, otherwise),
            Op.Or when Array.FindAll(demand.Operands, operand => operand.UsesNext) is [var only] && Within(only) != otherwise =>
                BitVector.Select(_circuit.Any(demand.Operands.Except([only]).Select(_encoder.Truth)), otherwise, Within(only)),
            _ => Outright(demand, variable) ?? otherwise,
        };

        BitVector Within(Expr part) => Implied(part, variable, otherwise, known);
    }

    /// <summary>Null unless the demand is an equation for the variable.</summary>
    private BitVector? Outright(Expr demand, SmvVariable variable)
    {
        bool isNegated = demand.Op == Op.Not;
        Expr core = isNegated ? demand.Operands[0] : demand;
        if (IsNextOf(core, variable))
            return BitVector.Of(_circuit, isNegated ? 0 : 1);
        if (
            core is not { Op: Op.Equal or Op.Xor, Operands: [var left, var right] }
            || !(IsNextOf(left, variable) || IsNextOf(right, variable))
        )
        {
            return null;
        }

        (Expr value, bool isEqual) = (IsNextOf(left, variable) ? right : left, core.Op == Op.Equal != isNegated);
        if (variable.Domain.Type.Sort == Sort.Boolean)
            return BitVector.Unsigned(_circuit, [isEqual ? _encoder.Truth(value) : !_encoder.Truth(value)]);
        return isEqual ? CodeOf(value, variable) : null;
    }

    private BitVector CodeOf(Expr value, SmvVariable variable)
    {
        if (_codes.TryGetValue((value, variable), out BitVector? known))
            return known;
        DeepStack.Check();
        Domain domain = variable.Domain;
        return _codes[(value, variable)] = value switch
        {
            { Op: Op.Case } => _encoder.Choose(value.Operands, arm => CodeOf(arm, variable), BitVector.Select),
            { Op: Op.Constant } => BitVector.Of(_circuit, domain.CodeOf(value.Number) ?? 0),
            { Variable: { } other } when other.Domain.IsCodedLike(domain) => layout.CodeOf(other, value.IsNext),
            _ when domain.Enumeration is { } values => Lookup(_encoder.Number(value), values),
            _ => domain.Type.Sort == Sort.Word || domain.Low.IsZero
                ? _encoder.Number(value)
                : _encoder.Number(value).Minus(BitVector.Of(_circuit, domain.Low)),
        };
    }

    private BitVector Lookup(BitVector number, BigInteger[] values) =>
        values
            .Index()
            .Aggregate(BitVector.Of(_circuit, 0), (rest, entry) =>
                BitVector.Select(number.IsEqual(BitVector.Of(_circuit, entry.Item)), BitVector.Of(_circuit, entry.Index), rest)
            );
}
