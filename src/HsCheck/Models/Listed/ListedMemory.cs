using System.Runtime.InteropServices;
using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// Gives a listed model memories. Each state gets a copy for each thing that a predecessor leaves it to remember, so there are at
/// most as many as there were transitions and states.
/// </summary>
internal sealed class ListedMemory(ListedStructure structure, Memory[] memories, Budget budget)
{
    private readonly ListedModel _model = (ListedModel)structure.Model;
    private readonly Graph _graph = structure.Space.Graph;
    private readonly Labelling _labelling = new();

    // What states leave to their successors, each as a list of the new labelling's facts.
    private readonly SequenceTable<int> _legacies = new();
    private readonly List<(int State, int Legacy)> _copies = [];
    private readonly Dictionary<long, int> _numbers = [];

    /// <summary>A loop at a dead end is a step like any other, so it is made here, and not by the policy.</summary>
    private bool HasLoops => structure.Policy == DeadlockPolicy.Loop;

    public static Interpretation Interpret(ListedModel copies) => new Copies(copies, copies.Origin!.Value.Model.Interpretation());

    public ListedModel Model(IReadOnlyDictionary<string, string[]> remembered)
    {
        for (int fact = 0; fact < _model.Labelling.FactCount; fact++)
            _labelling.Intern(_model.Labelling[fact]);
        int[] legacyOf = Legacies();
        BitSet entered = _graph.Step(BitSet.Full(_graph.StateCount), budget);
        int[] initial = Array.ConvertAll(_model.Initial.ToArray(), state => CopyOf(state, legacyOf[state]));
        foreach (int state in BitSet.Full(_graph.StateCount) - entered)
            CopyOf(state, legacyOf[state]);
        for (int state = 0; state < _graph.StateCount; state++)
        {
            foreach (int next in _graph.Successors(state))
                CopyOf(next, legacyOf[state]);
        }

        var steps = new TransitionList(_model.Source.File);
        foreach ((int copy, (int state, _)) in _copies.Index())
        {
            foreach (int next in _graph.Successors(state))
                steps.Add(copy, CopyOf(next, legacyOf[state]));
        }

        int[] stateOf = [.. _copies.Select(copy => copy.State)];
        return new ListedModel(
            _model.Source,
            steps.ToGraph(_copies.Count, null, budget),
            BitSet.Of(_copies.Count, initial),
            new CopyNames(_model.StateNames, stateOf),
            _labelling,
            [.. _copies.Select(LabelOf)]
        )
        {
            Origin = (_model, stateOf, HasLoops),
            Remembered = remembered,
        };
    }

    private int CopyOf(int state, int legacy)
    {
        budget.Spend(4);
        long key = ((long)legacy * _graph.StateCount) + state;
        if (_numbers.TryGetValue(key, out int number))
            return number;
        if (_copies.Count == Limits.States)
            throw new LimitReachedException($"with what prev remembers, the model is past the limit of {Limits.States} states");
        _copies.Add((state, legacy));
        return _numbers[key] = _copies.Count - 1;
    }

    private int[] Legacies()
    {
        Func<int, int>[] factsIn = Array.ConvertAll(memories, FactIn);
        (int[] legacyOf, var facts) = (budget.Allocate<int>(_graph.StateCount), new List<int>());
        for (int state = 0; state < legacyOf.Length; state++)
        {
            budget.Spend(memories.Length);
            facts.Clear();
            foreach (Func<int, int> factIn in factsIn)
            {
                if (factIn(state) is >= 0 and var fact)
                    facts.Add(fact);
            }

            legacyOf[state] = _legacies.Intern(CollectionsMarshal.AsSpan(facts));
        }

        return legacyOf;
    }

    /// <summary>For each state, the fact that it leaves; -1 for none.</summary>
    private Func<int, int> FactIn(Memory memory)
    {
        string name = _model.Source.Dialect.Variable(memory.Name);
        if (memory is Memory.OfSet { States: var states })
        {
            int letter = _labelling.Intern(new Fact(name));
            return state => states.Contains(state) ? letter : -1;
        }

        (Labelling own, string variable) = (_model.Labelling, ((Memory.OfVariable)memory).Variable);
        Dictionary<int, int> renamed = own.FactsAbout(variable)!
            .ToDictionary(fact => fact, fact => _labelling.Intern(own[fact] with { Name = name }));
        int[] column = Array.ConvertAll(own.Column(variable, budget), fact => renamed.GetValueOrDefault(fact, -1));
        return state => column[_model.LabelOfState[state]];
    }

    private int LabelOf((int State, int Legacy) copy)
    {
        budget.Spend(8);
        List<int> facts = [.. _model.Labelling.FactsOf(_model.LabelOfState[copy.State]), .. _legacies[copy.Legacy]];
        if (
            HasLoops
            && _model.DeadlockStates.Contains(copy.State)
            && _labelling.Intern(new Fact(Structure.DeadlockLetter)) is var stuck
            && !facts.Contains(stuck)
        )
        {
            facts.Add(stuck);
        }

        return _labelling.Intern(facts);
    }

    /// <summary>A name finds the first copy, which for an initial state is the initial one.</summary>
    private sealed class CopyNames(StateNames names, int[] stateOf) : StateNames
    {
        public override string this[int state] => names[stateOf[state]];

        public override int Find(string name) => names.Find(name) is >= 0 and var state ? Array.IndexOf(stateOf, state) : -1;
    }

    /// <summary>Steps are replayed on the model of the file too.</summary>
    private sealed class Copies(ListedModel model, Interpretation origin) : Interpretation
    {
        private readonly ListedInterpretation _own = new(model);
        private readonly int[] _stateOf = model.Origin!.Value.StateOf;

        public override string NameOf(Valuation state) => _own.NameOf(state);

        public override Valuation? StateNamed(string name) => _own.StateNamed(name);

        public override Valuation? StateNamed(string name, Valuation? after) =>
            (after is { } source ? model.Graph.Successors(source.Number).ToArray() : [])
                .Select(next => (Valuation?)Valuation.OfNumber(next))
                .FirstOrDefault(next => NameOf(next!.Value) == name)
            ?? StateNamed(name);

        public override StateFacts FactsOf(Valuation state)
        {
            ILookup<bool, Fact> isRemembered = _own.FactsOf(state).Own.ToLookup(fact => model.Remembered.ContainsKey(fact.Name));
            return new StateFacts([.. isRemembered[false]]) { Remembered = [.. isRemembered[true]] };
        }

        public override Move[] MovesAlong(Trace trace) =>
            origin.MovesAlong(trace with { States = Array.ConvertAll(trace.States, Original) });

        public override bool IsInitial(Valuation state) => _own.IsInitial(state) && origin.IsInitial(Original(state));

        public override bool IsStep(Valuation source, Valuation inputs, Valuation target) =>
            _own.IsStep(source, inputs, target)
            && (
                origin.IsStep(Original(source), inputs, Original(target))
                || (model.Origin!.Value.HasLoops && Original(source) == Original(target) && origin.IsDeadEnd(Original(source)))
            );

        public override bool IsDeadEnd(Valuation state) => _own.IsDeadEnd(state);

        private Valuation Original(Valuation state) => Valuation.OfNumber(_stateOf[state.Number]);
    }
}
