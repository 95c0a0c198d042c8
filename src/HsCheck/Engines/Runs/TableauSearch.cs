using System.Diagnostics;
using HsCheck.Automata;
using HsCheck.Engines.Refining;
using HsCheck.Engines.Tableaux;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The search that takes all of LTL: a fair cycle in the product of the model, the automata of <c>sofar</c>, and the tableau of
/// the negated formula.
/// </summary>
internal sealed class TableauSearch : IRunSearch
{
    private readonly Fairness _fairness;
    private readonly Refinement? _refined;
    private readonly AutomatonProduct? _monitored;
    private readonly Tableau<StateSet> _tableau;
    private readonly Product _product;
    private readonly Func<int, StateSet> _whereClear;
    private Func<Walk>? _run;

    public TableauSearch(SearchProblem problem, Fairness fairness, Formula refuted, Func<Refinement> model)
    {
        SofarMonitor? sofar = SofarMonitor.AtomsOf(refuted) is [_, ..] atoms ? new SofarMonitor(atoms, model()) : null;
        (_fairness, _refined) = (fairness, sofar?.Refinement);
        _monitored = _refined?.Engine.Multiply(sofar!.Automaton, Direction.Forward, _refined.Space.Initial);
        _tableau = new Tableau<StateSet>(new Not(refuted.Origin, refuted), part =>
            part is Sofar atom
                ? _monitored!.After(state => sofar!.Holds(atom, state))
                : Monitored(problem.Expressions.Holding(part))
        );
        (_product, _whereClear) = (_monitored?.Pairs.Space ?? problem.Space) switch
        {
            DiagramSpace diagrams => TableauDiagrams.Multiply(_tableau, diagrams),
            ListedSpace listed => TableauAutomaton.Multiply(_tableau, listed),
            _ => throw new UnreachableException(),
        };
    }

    private StateSpace Pairs => _product.Space;

    public bool Succeeds() => (_run = _fairness.StopsEarly ? SettlingPath() : FairLasso()) is not null;

    public Walk Run() => _run!();

    private Func<Walk>? FairLasso()
    {
        // The guesses of a refinement must be right too.
        Acceptance own = _fairness.Acceptance.Map(Lifted);
        IEnumerable<StateSet> honest = (_refined?.Breakpoints ?? []).Select(set => _product.Lift(_monitored!.Pairs.Lift(set)));
        Acceptance acceptance = own with { Justice = [.. WhereClear(bit => bit.Postpones), .. honest, .. own.Justice] };
        StateSet fair = Pairs.FairStates(Pairs.All, acceptance);
        return fair.IsEmpty ? null : () => Lowered(new Lassos(Pairs, acceptance).From(Pairs.Initial & fair, fair));
    }

    /// <summary>
    /// Once no bit burdens the future, the formula is refuted however the run goes on, so any fair state will do.
    /// </summary>
    private Func<Walk>? SettlingPath()
    {
        StateSet settled = WhereClear(bit => bit.Records is null)
            .Aggregate(Lifted(_fairness.FairStates), (all, clear) => all & clear);
        if (Pairs.ShortestPath(Pairs.Initial, settled, Pairs.Universe) is not { } path)
            return null;
        return () =>
        {
            Walk walk = Lowered(Walk.Along(Pairs, path));
            return walk.Then(_fairness.RunFrom(_fairness.Space.Only(walk.States[^1])));
        };
    }

    private IEnumerable<StateSet> WhereClear(Func<TableauBit, bool> isWanted) =>
        Enumerable.Range(0, _tableau.Bits.Count).Where(bit => isWanted(_tableau.Bits[bit])).Select(_whereClear);

    private StateSet Monitored(StateSet set) => _monitored?.Pairs.Lift(_refined!.Lift(set)) ?? set;

    private StateSet Lifted(StateSet set) => _product.Lift(Monitored(set));

    private Walk Lowered(Walk walk) =>
        _monitored is null ? walk.Lower(_product) : _refined!.Lower(walk.Lower(_product).Lower(_monitored.Pairs));
}
