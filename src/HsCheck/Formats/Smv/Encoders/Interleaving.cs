using HsCheck.Circuits;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>
/// A TRANS that lists a system's moves, as a disjunction or a case, where each move keeps most variables unchanged. As one
/// diagram it would hide that they are small, so that is never built.
/// </summary>
/// <param name="Whole">The constraint.</param>
/// <param name="Moves">Each with its conjuncts, and in a case its condition.</param>
internal sealed record Interleaving(Expr Whole, (Expr? Condition, List<Expr> Conjuncts)[] Moves)
{
    /// <summary>For each move, the variables that it reads or changes.</summary>
    public IEnumerable<IEnumerable<SmvVariable>> Scopes =>
        Moves.Select(move =>
            move.Conjuncts.Where(conjunct => !IsFrame(conjunct))
                .Append(move.Condition)
                .OfType<Expr>()
                .SelectMany(part => part.Variables())
                .Distinct()
        );

    /// <summary>Null if the model has no such constraint.</summary>
    public static Interleaving? Of(FlatModel model, Tuning tuning)
    {
        double fewestKept = (1 - tuning.InterleavedShare) * model.Variables.Count(variable => variable.Role == Role.State);
        return ExprEncoder
            .Conjuncts(model.Steps)
            .Where(conjunct => conjunct.Op is Op.Or or Op.Case)
            .Select(conjunct => new Interleaving(
                conjunct,
                [.. MovesOf(conjunct).Select(move => (move.Condition, ExprEncoder.Conjuncts([move.Effect])))]
            ))
            .FirstOrDefault(found =>
                found.Moves.Length > 2 && found.Moves.Average(move => move.Conjuncts.Count(IsFrame)) >= fewestKept
            );
    }

    /// <summary>The moves as conjunctions of signals. An arm of a case counts only where no earlier one does.</summary>
    public IEnumerable<Signal[]> Encode(ExprEncoder encoder, Circuit circuit)
    {
        Signal untaken = circuit.True;
        foreach ((Expr? condition, List<Expr> conjuncts) in Moves)
        {
            Signal guard = condition is null ? untaken : untaken & encoder.Truth(condition);
            untaken = condition is null ? untaken : untaken - guard;
            yield return [.. conjuncts.SelectMany(encoder.Parts).Append(guard).Where(part => !part.IsTrue).Distinct()];
        }
    }

    private static IEnumerable<(Expr? Condition, Expr Effect)> MovesOf(Expr whole) =>
        whole.Op == Op.Or
            ? ExprEncoder.Flattened(Op.Or, [whole]).Select(disjunct => ((Expr?)null, disjunct))
            : whole
                .Operands.Chunk(2)
                .Where(arm => arm is not [{ Op: Op.Fault }])
                .Select(arm => (arm.Length == 2 ? arm[0] : null, arm[^1]));

    private static bool IsFrame(Expr conjunct) =>
        conjunct is { Op: Op.Equal, Operands: [{ Variable: { } variable }, var other] } && other.Variable == variable;
}
