using HsCheck.Automata;
using HsCheck.Checking;
using HsCheck.Circuits;
using HsCheck.Engines.Sat;
using HsCheck.Formats.Smv;
using HsCheck.Logic;
using HsCheck.Models.Gates;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Sentences;
using HsCheck.Terms;

namespace HsCheck.Questions.Monitors;

/// <summary>Makes the <see cref="RunWatch"/> of one formula, in the circuit of a free model that has just its names.</summary>
internal sealed class WatchCompiler
{
    private readonly PreparedModel _prepared;
    private readonly Property _property;
    private readonly Problem _problem;
    private readonly NetlistBuilder _monitor;
    private readonly TrackMonitor _tracks;
    private readonly StretchMonitor _stretches;
    private readonly Circuit _circuit;

    private WatchCompiler(PreparedModel prepared, Budget budget)
    {
        (_prepared, _property, var model) = (prepared, prepared.Resolve(budget), (CircuitModel)prepared.Model);
        GateStructure structure = model.OpenGates(DeadlockPolicy.Keep, budget);
        var setting = new Setting(
            _property.Resolution,
            prepared.Options.Semantics,
            Time.Branching,
            TimeAmount.Of(prepared.Options.Every),
            Engine.Sat
        );
        (_problem, _circuit) = (new Problem(structure, setting, budget), model.Diagrams.Whole.Circuit);
        _problem.Expressions.Atoms.Validate(_property.Formula, allowsSteps: false);
        _monitor = new NetlistBuilder(_circuit, structure.Space.Encoding.ModelVariables);
        var automata = new DirectionScheduler(_problem, () =>
            new SetColouring(structure.Space, [structure.Space.All], [structure.Space.Pick(structure.Space.All)])
        );
        _tracks = new TrackMonitor(_problem, structure.Space.Encoding, _monitor, () => automata);
        _stretches = new StretchMonitor(_problem, _monitor, _tracks);
    }

    /// <summary>Gives the watch, with its latches, to whoever copies it. The model's own slots are the state that it reads.</summary>
    /// <param name="model">The free model.</param>
    /// <param name="formula">A sentence, LTL or HS.</param>
    /// <param name="ends">For a sentence, the paths that are to break it in place of those that fail it.</param>
    /// <param name="options">Its meaning.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="take">Copies it.</param>
    /// <exception cref="LimitReachedException">No finite circuit is known for it.</exception>
    public static T Compile<T>(
        SmvModel model,
        Formula formula,
        Func<Obligations, IEnumerable<Failure>>? ends,
        CheckOptions options,
        Budget budget,
        Func<RunWatch, NetlistBuilder, CircuitModel, T> take
    )
    {
        if (
            formula.Language == Language.Hs
            && !Safety.LooksOnlyInside(formula)
            && Pointwise.WithoutNeighbours(formula, options.Semantics) is { } inLtl
        )
        {
            (formula, options) = (inLtl, options with { Semantics = Semantics.NonStrict });
        }

        if (formula.FirstOver(~RelationSet.Parts) is { } outward)
        {
            throw new LimitReachedException(
                $"{FormulaPrinter.Symbol(outward)} in '{Input.Names.Cut(formula.Brief, 80)}' looks out of its track in a way that no monitor follows; a sentence or LTL would do"
            );
        }

        return model.Use(() => budget, _ => PreparedModel.Use(model, formula, options.For(formula), budget, prepared =>
                {
                    var compiler = new WatchCompiler(prepared, budget);
                    return take(compiler.Watch(ends), compiler._monitor, (CircuitModel)prepared.Model);
                }));
    }

    private RunWatch Watch(Func<Obligations, IEnumerable<Failure>>? ends)
    {
        if (_property.Language != Language.Sentence)
        {
            return _property.Language == Language.Hs
                ? new RunWatch(_circuit.Any(_property.Conjuncts.Select(Breaking)), [])
                : OnRuns(_property.Formula);
        }

        var parts = new SentenceParts(_prepared.Model, _property, _prepared.Options, _problem.Budget);
        Signal breaks = _circuit.Any(
            parts.Each.Select(each => Ending((ends?.Invoke(each) ?? each.Finite).Where(failure => !failure.IsAtDeadEnd)))
        );
        RunWatch[] rest = ends is null ? Array.ConvertAll(parts.OnRuns, OnRuns) : [];
        return new RunWatch(
            _circuit.Any([breaks, .. rest.Select(each => each.Breaks)]),
            [.. rest.SelectMany(each => each.Justice)]
        );
    }

    /// <summary>Every prefix of a track from the start is one too, so <c>always</c> first fails on a stretch that ends now.</summary>
    private Signal Breaking(Claim conjunct) =>
        _stretches.Ends(
            _problem.OnTracks(_problem.Binder.Bind((conjunct.Always ?? conjunct).Denial)),
            conjunct.Always is null ? _monitor.IsFirst : _circuit.True,
            isFinal: true
        );

    private Signal SignalOf(Formula state) => ((GateSet)_problem.Expressions.Where(state)).Signal;

    private Signal Before(Signal signal) => _monitor.Latch(_ => signal);

    private Signal Ending(IEnumerable<Failure> failures) =>
        _circuit.Any(
            from each in ByStart(failures)
            let ends = _stretches.Ends(each.Term, each.Start, isFinal: each.After is null)
            select each.After is null ? ends : Before(ends) & SignalOf(each.After)
        );

    /// <summary>Failures that differ only in where they may start share one monitor, and so one timer.</summary>
    private IEnumerable<(Term Term, Signal Start, Formula? After)> ByStart(IEnumerable<Failure> failures) =>
        from failure in failures
        let start = failure.IsFromStart ? _monitor.IsFirst
        : failure.Before is null ? _circuit.True
        : Before(SignalOf(failure.Before))
        group start by failure with
        {
            IsFromStart = false,
            Before = null,
        } into alike
        select (_problem.Binder.Bind(alike.Key.Core), _circuit.Any(alike), alike.Key.After);

    private RunWatch OnRuns(RunObligation rest) =>
        rest.Waiting is { } waiting
            ? new RunWatch(_circuit.False, [.. ByStart(waiting).Select(each => _stretches.AllEnd(each.Term, each.Start))])
        : rest.Formula.Language == Language.Ltl ? OnRuns(rest.Formula)
        : new RunWatch(Ending(rest.Over!), []);

    private RunWatch OnRuns(Formula formula)
    {
        _problem.Expressions.RequireDefinedOnRuns(formula);
        int guards = _monitor.Guards.Count;
        Signal[] justice = new RunMonitor(formula, AtomOf, _monitor).DemandLeast();
        return new RunWatch(!_circuit.All(_monitor.Guards.Skip(guards)), justice);

        Signal AtomOf(Formula part) =>
            part is Sofar atom ? Sofar(_problem.TermOf(atom)) : ((GateSet)_problem.Expressions.Holding(part)).Signal;

        Signal Sofar(Term term) =>
            term is { Kind: TermKind.Or, Operands: [var whole, { Kind: TermKind.Diamond, Relation: Relation.E } suffix] }
            && suffix.Operand == whole
                ? _stretches.Ends(whole, _circuit.True, isFinal: false)
                : _stretches.Ends(term, _monitor.IsFirst, isFinal: false);
    }
}
