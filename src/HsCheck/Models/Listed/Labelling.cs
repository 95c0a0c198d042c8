using System.Runtime.InteropServices;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// The facts of a model and its labels, which are lists of facts. A state holds only the number of its label,
/// so a million states with few distinct labels cost four bytes each.
/// </summary>
internal sealed class Labelling
{
    /// <summary>The label without facts.</summary>
    public const int Empty = 0;

    private readonly List<Fact> _facts = [];
    private readonly Dictionary<Fact, int> _factIds = [];
    private readonly OrderedDictionary<string, List<int>> _variables = [];
    private readonly SequenceTable<int> _labels = new();
    private Graph? _labelsOfFact;

    public Labelling() => _labels.Intern([]);

    public bool HasDecimals { get; private set; }

    public int FactCount => _facts.Count;

    public int LabelCount => _labels.Count;

    public IEnumerable<string> Letters => _facts.Where(fact => fact.Value is null).Select(fact => fact.Name);

    public IEnumerable<string> Variables => _variables.Keys;

    public Fact this[int fact] => _facts[fact];

    public int Intern(Fact fact)
    {
        if (_factIds.TryGetValue(fact, out int id))
            return id;
        id = _factIds[fact] = _facts.Count;
        _facts.Add(fact);
        HasDecimals |= fact.IsDecimal;
        if (fact.Value is not null)
        {
            _variables.TryAdd(fact.Name, []);
            _variables[fact.Name].Add(id);
        }

        return id;
    }

    /// <summary>The number of the label with these facts, which must be distinct.</summary>
    public int Intern(List<int> facts) => _labels.Intern(CollectionsMarshal.AsSpan(facts));

    public ReadOnlySpan<int> FactsOf(int label) => _labels[label];

    /// <summary>For each label, its fact about a known variable; -1 if it has none.</summary>
    public int[] Column(string variable, Budget budget)
    {
        Graph index = _labelsOfFact ??= BuildIndex(budget);
        int[] column = budget.Allocate<int>(LabelCount);
        Array.Fill(column, -1);
        foreach (int fact in _variables[variable])
        {
            foreach (int label in index.Successors(fact))
                column[label] = fact;
        }

        return column;
    }

    public int? FindLetter(string name) => _factIds.TryGetValue(new Fact(name), out int id) ? id : null;

    /// <summary>One fact for each value that the variable takes; null for an unknown variable.</summary>
    public IReadOnlyList<int>? FactsAbout(string variable) => _variables.GetValueOrDefault(variable);

    /// <summary>The values that a known variable takes.</summary>
    public IEnumerable<Value> ValuesOf(string variable) =>
        _variables[variable].Select(fact => _facts[fact].Value!.Value).Distinct();

    /// <summary>The labels that have any of the facts. No label may be added afterwards.</summary>
    public BitSet LabelsWith(IEnumerable<int> facts, Budget budget)
    {
        Graph index = _labelsOfFact ??= BuildIndex(budget);
        var labels = new BitSet(LabelCount);
        foreach (int fact in facts)
        {
            foreach (int label in index.Successors(fact))
                labels.Add(label);
            budget.Spend(1 + index.Successors(fact).Length);
        }

        return labels;
    }

    private Graph BuildIndex(Budget budget)
    {
        int[] starts = budget.Allocate<int>(_facts.Count + 1);
        for (int label = 0; label < LabelCount; label++)
        {
            foreach (int fact in _labels[label])
                starts[fact]++;
        }

        for (int fact = 1; fact < starts.Length; fact++)
            starts[fact] += starts[fact - 1];
        int[] labels = budget.Allocate<int>(starts[^1]);
        for (int label = 0; label < LabelCount; label++)
        {
            foreach (int fact in _labels[label])
                labels[--starts[fact]] = label;
            budget.Spend(_labels[label].Length);
        }

        return new Graph(starts, labels);
    }
}
