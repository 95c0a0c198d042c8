using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Doubts;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Recorded;

/// <summary>A recording's rows, as warnings see them.</summary>
internal sealed class RecordingGround(RecordingEngine engine) : Ground(engine.Compiler.Budget, engine.Compiler.Semantics)
{
    public override string NeverMet => "nowhere in the recording, so the formula cannot fail";

    public override StateSet States(Formula expression) => new ListedSet(engine.Compiler.Expressions.Where(expression).Bits);

    public override StateSet Seen(Formula expression) => States(expression);

    public override string Nowhere(Formula expression) => "nowhere in the recording";

    public override bool HasStepInside(StateSet states)
    {
        foreach (int row in states.Bits())
        {
            if (row > 0 && states.Contains(row - 1))
                return true;
        }

        return false;
    }

    public override bool IsNeverTrue(Formula part, Language language) =>
        language == Language.Hs ? engine.Earliest(engine.Compiler.Tracks(part, true)) is null : engine.Ltl.IsNeverTrue(part);

    public override bool HoldsNonStrictly(Property other) =>
        engine.For(other, engine.Compiler.Recording.Time.Rows, Semantics.NonStrict).Decide(other) is Outcome.Proved;

    public override bool MayHavePhaseOfOne(StateSet states) =>
        states.Bits().ToArray() is var rows
        && rows.Index()
            .Any(each =>
                (each.Index == 0 || rows[each.Index - 1] < each.Item - 1)
                && (each.Index + 1 == rows.Length || rows[each.Index + 1] > each.Item + 1)
            );

    public override Outcome Decide(Property other) => engine.Decide(other);
}
