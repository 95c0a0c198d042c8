using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// Suffixes and inner stretches are proper, so <c>[E]f</c> and <c>[D]f</c> say nothing of those that begin with a run's first
/// state. This looks for a failure among them, in a formula that holds.
/// </summary>
internal static class SkippedStart
{
    public static bool MayAffect(Claim conjunct) =>
        conjunct is { Formula: Modality { Relation: Relation.E or Relation.D }, Boxed: not null };

    public static IEnumerable<Warning> Find(Ground ground, Property property)
    {
        foreach (Claim conjunct in ground.StartsComeBack() ? [] : property.Conjuncts.Where(MayAffect))
        {
            (Formula body, bool isInner) = (
                conjunct.Boxed!.Value.Asserted,
                conjunct.Formula is Modality { Relation: Relation.D }
            );
            if (
                ground.Decide(property.With(isInner ? new Modality(body.Origin, Relation.B, isBox: true, body) : body)).Length
                is not { } length
            )
            {
                continue;
            }

            string remedy = (isInner, !conjunct.Value) switch
            {
                (false, false) => "always f",
                (false, true) => "!sometime f",
                (true, false) => "[B]f & [D]f",
                (true, true) => "[B]f & [D]f, with f the negated operand,",
            };
            yield return new Warning(
                WarningCodes.FirstStateSkipped,
                $"'{Names.Cut(conjunct.Asserted.Brief, 200)}' holds only because it skips the stretches that begin at a run's first state: one of {length - (isInner ? 1 : 0)} states fails; {remedy} covers them too"
            );
        }
    }
}
