using HsCheck.Automata;
using HsCheck.Circuits;
using HsCheck.Logic;
using HsCheck.Models.Gates;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Sat;

/// <summary>A safety check as a netlist, whose bad signal is true where a path has shown the failure.</summary>
/// <param name="Netlist">The model with the monitor.</param>
/// <param name="Monitor">The monitor alone, on the slots of the model's relation.</param>
internal sealed record SafetyCircuit(Netlist Netlist, Netlist Monitor)
{
    /// <summary>Whether the failure is in the step that leaves the last frame.</summary>
    public bool EndsOnStep { get; init; }

    /// <summary>In HS, the ways to fail.</summary>
    public WayToFail[] Ways { get; init; } = [];
}

/// <param name="Bad">True in the frame where the failure is complete.</param>
/// <param name="Neighbours">
/// The diamonds over A that it begins with, each with the signal for the frame where its witness starts.
/// </param>
internal sealed record WayToFail(Signal Bad, (Term Diamond, Signal Starts)[] Neighbours);

/// <summary>Builds the monitors of safety checks.</summary>
internal sealed class SafetyCircuits(Problem problem, NetlistEncoding encoding, Func<DirectionScheduler> automata)
{
    /// <summary>What a property of CTL or LTL says is always so, if a path settles that where it stands; else null.</summary>
    public static Formula? InvariantOf(Property property) =>
        Array.TrueForAll(property.Conjuncts, conjunct => conjunct.Always is { } body && !LooksAhead(body.Formula))
            ? Chain.Of(Connective.And, Array.ConvertAll(property.Conjuncts, conjunct => conjunct.Always!.Value.Asserted))
            : null;

    public SafetyCircuit Of(Property property)
    {
        NetlistBuilder monitor = encoding.NewMonitor();
        if (property.Language == Language.Hs)
            return OnTracks(new OutermostWithin(property, problem), monitor);
        Formula? invariant = property.Language == Language.Invariant ? property.Formula : InvariantOf(property);
        if (property.InLtl is { } onRuns)
            problem.Expressions.RequireDefinedOnRuns(onRuns);
        Netlist own = monitor.Build(
            invariant is null ? MonitorOf(new Claim(property.InLtl!, false).Asserted, monitor).Settled()
            : property.Language == Language.Ltl ? !MonitorOf(invariant, monitor).Value()
            : !encoding.SignalOf(problem.Expressions.Where(invariant))
        );
        Netlist netlist = encoding.Beside(own);
        bool isOnSteps = property.Atoms.Any(problem.Expressions.IsOnSteps);
        return new SafetyCircuit(isOnSteps ? netlist with { Bad = netlist.Bad & own.Circuit.All(netlist.Guards) } : netlist, own)
        {
            EndsOnStep = isOnSteps,
        };
    }

    public RunMonitor MonitorOf(Formula formula, NetlistBuilder monitor)
    {
        var tracks = new TrackMonitor(problem, encoding, monitor, automata);
        return new RunMonitor(formula, SignalOf, monitor);

        Signal SignalOf(Formula part) =>
            part is Sofar atom
                ? tracks.Exact(problem.TermOf(atom), monitor.IsFirst)
                : encoding.SignalOf(problem.Expressions.Holding(part));
    }

    private static bool LooksAhead(Formula formula) =>
        formula.Nodes(intoAtoms: true).Any(node => node is Temporal { IsPast: false });

    /// <summary>A leading diamond over A is a chop on the whole path: some track, and then its witness.</summary>
    private SafetyCircuit OnTracks(OutermostWithin outermost, NetlistBuilder monitor)
    {
        (var tracks, var ways) = (new TrackMonitor(problem, encoding, monitor, automata), new List<WayToFail>());
        Add(problem.Terms.Or(outermost.Main.Negation, outermost.FromStart.Negation), monitor.IsFirst, monitor.Circuit.True, []);
        Netlist own = monitor.Build(monitor.Circuit.Any(ways.Select(way => way.Bad)));
        return new SafetyCircuit(encoding.Beside(own), own) { Ways = [.. ways] };

        void Add(Term failure, Signal start, Signal hasStarted, (Term, Signal)[] before)
        {
            DeepStack.Check();
            ILookup<bool, Term> leadsOn = (failure.Kind == TermKind.Or ? failure.Operands : [failure]).ToLookup(each =>
                each is { Kind: TermKind.Diamond, Relation: Relation.A }
            );
            if (leadsOn[false].Any())
            {
                ways.Add(
                    new WayToFail(hasStarted & tracks.Guessed(problem.OnTracks(problem.Terms.Or(leadsOn[false])), start), before)
                );
            }

            foreach (Term diamond in leadsOn[true])
            {
                Signal next = monitor.Input() & hasStarted & tracks.Exact(problem.OnTracks(problem.Terms.True), start);
                Add(diamond.Operand, next, tracks.Since(next, start), [.. before, (diamond, next)]);
            }
        }
    }
}
