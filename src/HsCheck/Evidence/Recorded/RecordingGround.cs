using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Doubts;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Recorded;

/// <summary>A recording's rows, as warnings see them.</summary>
internal sealed class RecordingGround(RecordingEngine engine)
    : Ground(engine.Compiler.Budget, engine.Compiler.MinLength == 1 ? Semantics.NonStrict : Semantics.Strict)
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
        language == Language.Hs
            ? engine.Earliest(engine.Compiler.Tracks(part, true)) is null
            : engine.Ltl.Where(part, true).Bits.IsEmpty;

    public override Outcome Decide(Property other) => engine.Decide(other);
}
