using System.Numerics;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv;

/// <summary>
/// An SMV model. Its structure is the reachable part of a system of diagrams, which is found when a check first needs it.
/// </summary>
internal sealed class SmvModel(string file, FlatModel flat, BitLayout layout, DiagramSystem system)
    : Model(new ModelSource(file, ModelFormat.Smv))
{
    private readonly Lock _using = new();
    private readonly SmvNames _names = new(flat);
    private readonly Dictionary<DiagramSystem, Listing> _listings = [];
    private DiagramSystem? _looped;
    private bool? _isCheapToList;

    public FlatModel Flat => flat;

    public override IReadOnlyList<ModelProperty> Properties => flat.Properties;

    public override IReadOnlyList<Warning> SkippedProperties => flat.SkippedProperties;

    public override IReadOnlyList<Formula> Justice => flat.Justice;

    public override IReadOnlyList<Compassion> Compassions => flat.Compassions;

    public override Representation Native => Representation.Diagrams;

    public override T Use<T>(Func<T> work)
    {
        lock (_using)
            return work();
    }

    public override bool IsCheapToList(Budget budget)
    {
        system.Kernel.Budget = budget;
        return _isCheapToList ??= Listing.IsWithin(system, budget.Tuning.CheapListing);
    }

    public override BigInteger? CountTransitions(Budget budget)
    {
        Kernel kernel = system.Kernel;
        kernel.Budget = budget;
        BigInteger? count = null;
        bool isSmall = kernel.Count(system.Reachable, system.State.Length) <= budget.Tuning.CheapListing;
        kernel.Attempt(budget.Tuning.OptionalWork * (isSmall ? 64 : 1), () =>
        {
            IEnumerable<Bdd> parts = system
                .Steps.From(system.Reachable)
                .Select(part =>
                    part.Pairs
                    & kernel.All(system.State.Except(part.Writes).Select(bit => SynchronousSteps.Unchanged(kernel, bit)))
                );
            count = kernel.Count(kernel.Any(parts), 2 * system.State.Length);
        });
        return count;
    }

    protected override Structure OpenAs(Representation representation, DeadlockPolicy policy, Budget budget)
    {
        system.Kernel.Budget = budget;
        DiagramSystem checkedSystem =
            policy == DeadlockPolicy.Loop && !system.Deadlocks.IsFalse ? _looped ??= system.WithLoops() : system;
        Listing? listing =
            representation == Representation.Listed
                ? _listings.GetValueOrDefault(checkedSystem)
                    ?? (_listings[checkedSystem] = new Listing(checkedSystem, Source.File, budget))
                : null;
        var space = new DiagramSpace(checkedSystem, new Valuations(listing), budget);
        var diagrams = new Structure(this, space, new SmvVocabulary(flat, _names, layout, space), policy, () =>
            space.SetOf(system.Deadlocks)
        );
        if (policy == DeadlockPolicy.Error && !diagrams.Deadlocks.IsEmpty)
        {
            throw DeadlockError(
                diagrams.Describe(space.Pick(diagrams.Deadlocks)),
                space.Count(diagrams.Deadlocks),
                flat.Source.Locate(0)
            );
        }
        if (listing is null)
            return diagrams;
        var listed = new ListedSpace(listing.Graph, listing.StatesIn(system.Initial), budget);
        return new Structure(this, listed, diagrams.Vocabulary, policy, () => List(diagrams.Deadlocks))
        {
            Origin = (diagrams, List),
        };

        StateSet List(StateSet set) => new ListedSet(listing.StatesIn(set.Diagram()));
    }
}
