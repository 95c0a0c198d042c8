using HsCheck.Engines;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>
/// Suffixes and inner stretches are proper, so <c>[E]f</c> and <c>[D]f</c> say nothing of those that begin with a run's first
/// state. This looks for a failure among them, in a formula that holds.
/// </summary>
internal sealed class SkippedStart(Problem problem, IEngines engines)
{
    public IEnumerable<Warning> Examine(Formula formula)
    {
        Formula[] conjuncts = formula is Chain { Connective: Connective.And } ? formula.Operands : [formula];
        foreach (Formula conjunct in conjuncts.Distinct())
        {
            bool isNegated = conjunct is Not;
            if (
                (isNegated ? conjunct.Operands[0] : conjunct) is not Modality { Relation: Relation.E or Relation.D } modality
                || modality.IsBox == isNegated
            )
            {
                continue;
            }
            if (problem.StartsComeBack())
                yield break;

            Term body = problem.Binder.Bind(modality.Operand);
            Term failure = isNegated ? body : body.Negation;
            bool isInner = modality.Relation == Relation.D;
            if (
                engines.Decide((isInner ? problem.Terms.Diamond(Relation.B, failure) : failure).Negation)
                is not Outcome.Refuted found
            )
            {
                continue;
            }

            string remedy = (isInner, isNegated) switch
            {
                (false, false) => "always f",
                (false, true) => "!sometime f",
                (true, false) => "[B]f & [D]f",
                (true, true) => "[B]f & [D]f, with f the negated operand,",
            };
            yield return new Warning(
                WarningCodes.FirstStateSkipped,
                $"'{Names.Cut(conjunct.Brief, 200)}' holds only because it skips the stretches that begin at a run's first state: one of {found.Refutation.Trace.States.Length - (isInner ? 1 : 0)} states fails; {remedy} covers them too"
            );
        }
    }
}
