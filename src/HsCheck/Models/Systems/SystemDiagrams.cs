using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;

namespace HsCheck.Models.Systems;

/// <summary>
/// The diagrams of one model's transition system. Nothing is built until a check asks, and then only its cone. All cones live in
/// one kernel, so they number their bits alike and profit from each other's reordering.
/// </summary>
internal sealed class SystemDiagrams
{
    private readonly ConeOfInfluence _cones;
    private readonly List<int> _monitorVariables = [];

    // The one that was used last comes last.
    private readonly List<Built> _built = [];
    private bool? _isSmall;
    private long _workOnWhole;

    /// <param name="whole">The system.</param>
    /// <param name="order">A first order for its bits.</param>
    /// <param name="budget">The budget of reading the model.</param>
    public SystemDiagrams(TransitionSystem whole, int[] order, Budget budget)
    {
        (Whole, FirstOrder, Kernel) = (whole, order, new Kernel(budget, isShared: true));
        Kernel.DeclareVariables(order);
        (Validity, _cones) = (new Validity(whole, Kernel), new ConeOfInfluence(whole, CanAlwaysChoose));
    }

    public TransitionSystem Whole { get; }

    public int[] FirstOrder { get; }

    public Kernel Kernel { get; }

    public Validity Validity { get; }

    /// <summary>Whether the whole model is built and explored in a moment, so that no shortcut is worth its while.</summary>
    public bool IsSmall => _isSmall ??= Kernel.Budget.Attempt(Kernel.Budget.Tuning.SmallModel, () => _ = Of(Whole).Reachable);

    /// <summary>
    /// The cone of some words. A small model stays whole, since counts and drawings are then of its own states.
    /// </summary>
    public TransitionSystem ConeOf(IEnumerable<Word> words)
    {
        TransitionSystem cone = _cones.Of(words, Kernel.Budget);
        return ReferenceEquals(cone, Whole) || IsSmall || (IsMostOfIt(cone) && IsWholePaidFor()) ? Whole : cone;
    }

    /// <summary>The same for a copy of the system, in a new kernel, as they were before any check.</summary>
    public SystemDiagrams For(TransitionSystem copy, Budget budget) => new(copy, FirstOrder, budget);

    /// <summary>The diagrams of the whole or of a cone.</summary>
    public DiagramSystem Of(TransitionSystem cone)
    {
        Built built = _built.Find(each => ReferenceEquals(each.Gates, cone)) ?? Build(cone);
        _built.Remove(built);
        foreach (DiagramSystem wider in WiderThan(cone))
            built.Diagrams.ProjectFrom(wider);
        _built.Add(built);
        return built.Diagrams;
    }

    /// <summary>A cone's reachable states. It needs no diagrams of its own if a wider one has been explored.</summary>
    public Bdd ReachableOf(TransitionSystem cone)
    {
        DiagramSystem? wider = WiderThan(cone).LastOrDefault(each => each.IsExplored);
        return wider is null
            ? Of(cone).Reachable
            : Kernel.Exists(wider.Reachable, Kernel.Cube(wider.State.Except(cone.Latches).Select(Slots.Now)));
    }

    /// <summary>
    /// Gives up the cones that were used long ago. One check may use several, so this is for the time between checks.
    /// </summary>
    public void Trim()
    {
        List<Built> cuts = _built.FindAll(other => !ReferenceEquals(other.Gates, Whole));
        foreach (Built old in cuts.SkipLast(Kernel.Budget.Tuning.KeptCones))
        {
            _built.Remove(old);
            old.Scope.Dispose();
        }
    }

    private IEnumerable<DiagramSystem> WiderThan(TransitionSystem cone) =>
        _built.Where(other => !cone.Words.Except(other.Gates.Words).Any()).Select(other => other.Diagrams);

    private bool IsMostOfIt(TransitionSystem cone) =>
        cone.Latches.Length >= Kernel.Budget.Tuning.LargeCone * Whole.Latches.Length && !IsExplored(cone);

    private bool IsExplored(TransitionSystem cone) =>
        _built.Exists(each => ReferenceEquals(each.Gates, cone) && each.Diagrams.IsExplored);

    /// <summary>
    /// Many properties may each have a large cone of their own, and one search of the whole would serve them all. So the whole
    /// gets as much work as earlier checks have taken, which at most doubles the cost if it is out of reach.
    /// </summary>
    private bool IsWholePaidFor()
    {
        long credit = Kernel.Work - (2 * _workOnWhole);
        if (!IsExplored(Whole) && credit > Math.Max(_workOnWhole, Kernel.Budget.Tuning.FirstTurn * 4))
        {
            long before = Kernel.Work;
            Kernel.Budget.Attempt(long.MaxValue / 2, () => Kernel.Attempt(credit, () => _ = Of(Whole).Reachable));
            _workOnWhole += Kernel.Work - before;
        }

        return IsExplored(Whole);
    }

    private Built Build(TransitionSystem cone)
    {
        DiagramScope scope = Kernel.Lasting.Child();
        Built? built = null;
        try
        {
            Kernel.Budget.During("encoding the model", () => built = new Built(cone, scope.Run(Diagrams), scope));
            _built.Add(built!);
            return built!;
        }
        finally
        {
            if (built is null)
                scope.Dispose();
        }

        DiagramSystem Diagrams()
        {
            var builder = new SystemBuilder(cone, Kernel, Validity);
            return new DiagramSystem(cone.Latches, cone.Inputs, builder.InitialStates(), builder.Steps())
            {
                IsTotal = _cones.IsTotal(Kernel.Budget),
                MonitorVariables = _monitorVariables,
            };
        }
    }

    private bool CanAlwaysChoose(Signal[] conjuncts, Word[] chosen, Budget budget)
    {
        using DiagramScope scope = Kernel.OpenScope();
        bool isTotal = false;
        budget.Attempt(budget.Tuning.TotalitySteps, () =>
        {
            Bdd demanded = Kernel.All(Kernel.DiagramsOf([.. conjuncts, .. chosen.Select(word => word.IsChosenValid)]));
            isTotal = !Validity.IsPossible(!Kernel.Exists(demanded, Kernel.Cube(chosen.SelectMany(word => word.ChosenSlots))));
        });
        return isTotal;
    }

    private sealed record Built(TransitionSystem Gates, DiagramSystem Diagrams, DiagramScope Scope);
}
