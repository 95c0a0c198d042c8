using System.Text;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Engines;
using HsCheck.Engines.Sat;
using HsCheck.Formats.Aiger;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Sat.Proving;

namespace HsCheck.Checking;

/// <summary>
/// Makes certificates. A witness circuit is the check's own circuit, in which a state outside an inductive invariant is bad too.
/// The invariant is the SAT engine's, or else the reachable states of model and monitor together. Where there is no certificate,
/// a <see cref="LimitReachedException"/> says why.
/// </summary>
internal sealed class Certifier(Model model, Property property, CheckOptions options, Budget budget)
{
    public static Warning None(string reason) => new(WarningCodes.NoCertificate, $"there is no certificate: {reason}");

    public static Certificate OfRecording() => throw new LimitReachedException("a recording is no circuit");

    public Certificate OfProof(Outcome.Proved proof)
    {
        if (!property.IsSafety)
            throw new LimitReachedException("this is no safety check");
        if (
            model is ListedModel { Graph: var graph }
            && proof.Invariant is null
            && graph.StateCount + graph.TransitionCount > Limits.CertifiedListing
        )
        {
            throw new LimitReachedException($"the model lists more than {Limits.CertifiedListing} states and transitions");
        }

        (Netlist check, Answer.Unreachable found) = proof.Invariant ?? FindInvariant();
        AigerCircuit circuit = (model as AigerModel)?.CircuitWithOnly(property.Formula)?.In(check.Circuit)
            ?? CircuitExport.Of(check, model);
        AigerCircuit witness = new(circuit.Netlist with { Latches = [.. circuit.Netlist.Latches, .. found.History] })
        {
            Bads = [check.Bad | !found.Invariant],
        };
        return new Certificate(AigerWriter.Binary(circuit), AigerWriter.Binary(witness), isTrace: false);
    }

    public Certificate OfViolation(Trace trace) =>
        model is AigerModel own && own.LabelOf(property.Formula) is { } label
            ? new Certificate(
                AigerWriter.Binary(own.File),
                Encoding.ASCII.GetBytes(AigerWriter.Stimulus(own.File.Netlist, label, trace)),
                isTrace: true
            )
            : throw new LimitReachedException("the check is violated, and its counterexample is the evidence");

    private (Netlist Check, Answer.Unreachable Proof) FindInvariant()
    {
        SatEngine engine = new StructureChoice(model, property, options with { Engine = Engine.Auto, Depth = null }, budget)
            .ForSat()
            .Sat;
        SafetyCircuit check = engine.Circuits.Of(property);
        Answer? answer = null;
        if (options.Engine != Engine.Sat && !check.EndsOnStep && engine.Encoding.System is { } system)
            answer = InTurns(() => ByReachableStates(system, check.Monitor), () => Prover.Run(check.Netlist, budget));
        if ((answer ?? Prover.Run(check.Netlist, budget)) is Answer.Unreachable proof)
            return (check.Netlist, proof);
        return WithoutFairRun(engine.NetlistOf(property));
    }

    /// <summary>
    /// An "always" that some path breaks holds if that has no fair run. The invariant is then one of the lassos.
    /// </summary>
    private (Netlist Check, Answer.Unreachable Proof) WithoutFairRun(Netlist lassos)
    {
        Answer? answer = null;
        budget.Attempt(budget.Tuning.LassoProofSteps, () => answer = Prover.Run(lassos, budget));
        return answer switch
        {
            Answer.Unreachable proof => (lassos, proof),
            null => throw new LimitReachedException(
                "the check holds only because the states that break it have no fair run, and no invariant was found that shows it"
            ),
            _ => throw new InvalidOperationException("a formula that holds fails as a circuit"),
        };
    }

    /// <summary>A large monitor can defeat the diagrams, and a deep model IC3, so each gets ever longer tries.</summary>
    private Answer InTurns(Func<Answer> first, Func<Answer> second)
    {
        Answer? answer = null;
        for (
            long steps = budget.Steps + budget.Tuning.FirstCertificateTurn;
            answer is null;
            steps = Math.Min(4 * steps, long.MaxValue / 8)
        )
        {
            budget.Poll();
            if (!budget.Attempt(steps, () => answer = first()))
                budget.Attempt(steps / 2, () => answer = second());
        }

        return answer;
    }

    /// <summary>
    /// The invariant is the reachable states of the system and the monitor together. If one is bad, the answer is open.
    /// </summary>
    private Answer ByReachableStates(TransitionSystem system, Netlist whole)
    {
        Netlist monitor = whole.Restricted();
        if (model is CircuitModel own && !monitor.Slots.Any())
            return Examined(own.Diagrams.ReachableOf(system), monitor.Bad);
        TransitionSystem beside = monitor.AsSystem(
            inputsAreState: false,
            firstWord: system.Words.Max(word => (int?)word.Index) + 1 ?? 0
        );
        var product = new TransitionSystem(
            system.Circuit,
            [.. system.Words, .. beside.Words],
            [.. system.Initial, .. beside.Initial],
            [.. system.Steps, .. beside.Steps]
        )
        {
            Selectors = system.Selectors,
        };

        // The model's variables keep the order that the check has found for them.
        int[] given =
        [
            .. Enumerable.Range(
                0,
                Math.Max(whole.VariableCount, 1 + product.Words.SelectMany(word => word.Bits).DefaultIfEmpty().Max())
            ),
        ];
        HashSet<int> ofModel = [.. system.Words.SelectMany(word => word.Bits)];
        int[] order =
        [
            .. given.OrderBy(variable =>
                !ofModel.Contains(variable)
                    ? int.MinValue
                    : (model as CircuitModel)?.Diagrams.Kernel.PositionOf(variable) ?? -variable
            ),
        ];
        var diagrams = new SystemDiagrams(product, order, budget);
        return diagrams.Kernel.Lend(() => budget, _ => Examined(diagrams.Of(product).Reachable, monitor.Bad));
    }

    private static Answer Examined(Bdd reachable, Signal bad) =>
        reachable.Kernel.Overlap(reachable, reachable.Kernel.DiagramOf(bad))
            ? new Answer.Open()
            : new Answer.Unreachable(reachable.Kernel.SignalOf(reachable, bad.Circuit));
}
