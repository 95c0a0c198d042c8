using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Sentences;

namespace HsCheck.Checking;

/// <summary>The sentences of one check on one model, as properties that the engines take.</summary>
internal sealed class SentenceParts(Model model, Property whole, CheckOptions options, Budget budget)
{
    private readonly Dictionary<Measure, bool> _areNeverNegative = [];

    public Obligations[] Each =>
        field ??= [
            .. Sentence
                .In(whole.Formula)
                .Select(each => Obligations.Of(each.Sentence, TimeAmount.Of(options.Every), IsNeverNegative)),
        ];

    /// <summary>The safety check that its finite failures make.</summary>
    public Property Finite => field ??= Excluding(each => each.Finite);

    /// <summary>What is left of it. Without that, it is a safety check.</summary>
    public RunObligation[] OnRuns => field ??= [.. Each.SelectMany(each => each.OnRuns).OrderBy(part => part.IsEndless)];

    /// <summary>Otherwise every path lies on a run.</summary>
    public bool HasFairness => options.Fairness.Count + model.Justice.Count + model.Compassions.Count > 0;

    public Property Excluding(Func<Obligations, IEnumerable<Failure>> failures) =>
        Part(Failure.NoneOf(Each.SelectMany(failures)), Time.Branching);

    public Property Part(Formula formula, Time time, Formula? about = null) =>
        new(formula, formula.Language == Language.Ltl ? Time.Branching : time, whole.Resolution)
        {
            Warnings = whole.Warnings,
            Sentences = about ?? whole.Formula,
            HeedsFairness = HasFairness,
        };

    /// <summary>What the SAT engine does not take goes to the others.</summary>
    public CheckOptions OptionsFor(Property part) =>
        (options.Engine == Engine.Sat || options.Depth is not null) && !Plan.SuitsGates(part)
            ? options with
            {
                Engine = Engine.Auto,
                Depth = null,
            }
            : options;

    /// <summary>Whether what a measure adds up is below 0 in no reachable state.</summary>
    public bool IsNeverNegative(Measure measure)
    {
        if (_areNeverNegative.TryGetValue(measure, out bool known))
            return known;
        if (options.IsNeverNegative is { } given)
            return given(measure);
        Property question = new(ClaimParts.NeverNegative(measure), Time.Branching, whole.Resolution);
        return _areNeverNegative[measure] =
            Decision.Of(model, question, options with { Depth = null }, budget).Outcome is Outcome.Proved;
    }
}
