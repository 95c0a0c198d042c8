using HsCheck.Circuits;
using HsCheck.Engines.Runs;
using HsCheck.Logic;
using HsCheck.Models.Gates;
using HsCheck.Terms;

namespace HsCheck.Engines.Sat;

/// <summary>A safety check as a netlist, whose bad signal is true where a path has shown the failure.</summary>
/// <param name="Netlist">The model with the monitor.</param>
/// <param name="Monitor">The monitor alone, on the slots of the model's relation.</param>
internal sealed record SafetyCircuit(Netlist Netlist, Netlist Monitor)
{
    /// <summary>Whether the failure is in the step that leaves the last frame.</summary>
    public bool EndsOnStep { get; init; }

    /// <summary>
    /// The diamonds over A that the failure begins with, each with the signal for the frame where its witness starts.
    /// </summary>
    public (Term Diamond, Signal Starts)[] Neighbours { get; init; } = [];
}

/// <summary>Builds the monitors of safety checks.</summary>
internal sealed class SafetyCircuits(Problem problem, NetlistEncoding encoding, Func<AutomataEngine> automata)
{
    public SafetyCircuit Of(Formula formula, Language language)
    {
        if (language == Language.Hs)
        {
            var outermost = new OutermostWithin(formula, problem);
            return Of(problem.Terms.Or(outermost.Main.Negation, outermost.FromStart.Negation));
        }

        Formula body = language == Language.Invariant ? formula.Operands[0] : Safety.BodyOfAlways(formula)!;
        NetlistBuilder monitor = encoding.NewMonitor();
        if (language == Language.Ltl)
            problem.Expressions.RequireDefinedOnRuns(formula);
        Netlist own = monitor.Build(
            !(language == Language.Ltl ? MonitorOf(body, monitor).Value() : encoding.SignalOf(problem.Expressions.Where(body)))
        );
        Netlist netlist = encoding.Beside(own);
        bool isOnSteps = StateAtoms.In(body).Any(atom => problem.Expressions.IsOnSteps(atom));
        return new SafetyCircuit(isOnSteps ? netlist with { Bad = netlist.Bad & own.Circuit.All(netlist.Guards) } : netlist, own)
        {
            EndsOnStep = isOnSteps,
        };
    }

    /// <summary>A leading diamond over A is a chop on the whole path: some track, and then its witness.</summary>
    public SafetyCircuit Of(Term failure)
    {
        NetlistBuilder monitor = encoding.NewMonitor();
        var tracks = new TrackMonitor(problem, encoding, monitor, automata);
        (Signal start, Signal hasStarted, List<(Term, Signal)> neighbours) = (monitor.IsFirst, monitor.Circuit.True, []);
        for (; failure is { Kind: TermKind.Diamond, Relation: Relation.A }; failure = failure.Operand)
        {
            Signal next = monitor.Input() & hasStarted & tracks.Exact(problem.OnTracks(problem.Terms.True), start);
            (hasStarted, start) = (tracks.Since(next, start), next);
            neighbours.Add((failure, next));
        }

        Netlist own = monitor.Build(hasStarted & tracks.Guessed(problem.OnTracks(failure), start));
        return new SafetyCircuit(encoding.Beside(own), own) { Neighbours = [.. neighbours] };
    }

    public RunMonitor MonitorOf(Formula formula, NetlistBuilder monitor)
    {
        var tracks = new TrackMonitor(problem, encoding, monitor, automata);
        return new RunMonitor(
            formula,
            part =>
                part is Sofar atom
                    ? tracks.Exact(SofarMonitor.TermOf(atom, problem), monitor.IsFirst)
                    : encoding.SignalOf(problem.Expressions.Holding(part)),
            monitor
        );
    }
}
