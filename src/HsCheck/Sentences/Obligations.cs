using HsCheck.Input;
using HsCheck.Logic;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

/// <summary>A part of a sentence that no finite path settles by itself.</summary>
/// <param name="Formula">A formula of LTL, or of HS in linear time.</param>
/// <param name="About">The sentence, with just that part of its claim.</param>
/// <param name="IsEndless">Whether it fails only where a run goes on for ever.</param>
internal sealed record RunObligation(Formula Formula, Sentence About, bool IsEndless = true)
{
    /// <summary>If the formula is HS and says that no stretch lacks a goal for ever: the stretches that lack it so far.</summary>
    public Failure[]? Waiting { get; init; }

    /// <summary>If it is about stretches that are over: the paths that end in one which fails it.</summary>
    public Failure[]? Over { get; init; }
}

/// <summary>
/// A sentence on a model, split by how it can fail. Most failures are finite paths, which makes them safety checks for every engine.
/// </summary>
internal abstract class Obligations(Sentence sentence, TimeAmount every)
{
    /// <summary>The paths that fail it, if a run goes on from them or they are at a dead end.</summary>
    public abstract IEnumerable<Failure> Finite { get; }

    /// <summary>The rest of it. Each may take for granted that there is no finite failure.</summary>
    public abstract IEnumerable<RunObligation> OnRuns { get; }

    /// <summary>The paths that put it to the test.</summary>
    public abstract IEnumerable<Failure> Tested { get; }

    /// <summary>Those of them that have a whole instance, as an example should.</summary>
    public abstract IEnumerable<Failure> Settled { get; }

    /// <summary>A formula of LTL that is false on the runs which escape a part of its claim, and that part.</summary>
    public virtual (Formula NoEscape, Formula Part)? Escape => null;

    protected Origin Place => sentence.Origin;

    protected Formula S => sentence.Subject;

    protected int D { get; } = sentence.Period is null ? 0 : Steps.Of(sentence.Period, every);

    protected Failure Any => new(Place);

    /// <exception cref="InputException">Its period does not fit the model.</exception>
    public static Obligations Of(Sentence sentence, TimeAmount every, Func<Measure, bool> isNeverNegative) =>
        sentence switch
        {
            MomentSentence moment => new MomentObligations(moment, every),
            StretchSentence stretch => new StretchObligations(stretch, every, isNeverNegative),
            _ => new RelationObligations((RelationSentence)sentence, every),
        };

    /// <summary>In linear time: the state before the stretch, if there is one, lacks S.</summary>
    protected Formula FollowsNoS => Box(Relation.ABar, If(Len(Place, Comparator.Equal, 2), First(No(S))));

    /// <summary>In LTL: an episode of S begins here.</summary>
    protected Formula EpisodeBegins => And(S, Ltl(TemporalOperator.Z, No(S)));

    protected Failure Matching(params Pattern[] steps) => Any with { Steps = Sequence(steps) };
}
