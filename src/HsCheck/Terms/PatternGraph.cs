using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>
/// A pattern as Thompson's graph: a node either reads one state or branches freely. Its size is linear in the pattern.
/// </summary>
internal sealed class PatternGraph
{
    private const int Final = 0;

    private readonly List<(Proposition? Test, int[] Next)> _nodes = [(null, [])];
    private readonly Func<Formula?, Proposition> _bind;
    private readonly Direction _direction;

    public PatternGraph(Pattern pattern, Direction direction, Func<Formula?, Proposition> bind)
    {
        (_direction, _bind) = (direction, bind);
        Start = Build(pattern, Final);
    }

    private PatternGraph(PatternGraph other, Func<Proposition, Proposition> map)
    {
        (_direction, _bind, Start) = (other._direction, other._bind, other.Start);
        _nodes = other._nodes.ConvertAll(node => (node.Test is null ? null : map(node.Test), node.Next));
    }

    public int Start { get; }

    public int NodeCount => _nodes.Count;

    public IEnumerable<Proposition> Propositions => _nodes.Select(node => node.Test).OfType<Proposition>().Distinct();

    /// <summary>The same pattern with other tests.</summary>
    public PatternGraph Map(Func<Proposition, Proposition> map) => new(this, map);

    /// <summary>The nodes that reading a model state leads to.</summary>
    public int[] Read(ReadOnlySpan<int> nodes, int state, Budget budget) =>
        Read(nodes, test => test.States.Contains(state), budget);

    /// <summary>The same for anything else that passes some of the tests.</summary>
    public int[] Read(ReadOnlySpan<int> nodes, Func<Proposition, bool> passes, Budget budget) =>
        [
            .. Closure(nodes, budget)
                .Where(node => _nodes[node].Test is { } test && passes(test))
                .Select(node => _nodes[node].Next[0])
                .Distinct(),
        ];

    public bool Accepts(ReadOnlySpan<int> nodes, Budget budget) => Closure(nodes, budget).Contains(Final);

    private HashSet<int> Closure(ReadOnlySpan<int> nodes, Budget budget)
    {
        HashSet<int> reached = [.. nodes];
        var pending = new Stack<int>(reached);
        while (pending.TryPop(out int node))
        {
            foreach (int next in _nodes[node].Test is null ? _nodes[node].Next : [])
            {
                if (reached.Add(next))
                    pending.Push(next);
            }
        }

        budget.Spend(4 * reached.Count);
        return reached;
    }

    /// <summary>The node from which the pattern is read and then <paramref name="next"/> follows.</summary>
    private int Build(Pattern pattern, int next)
    {
        DeepStack.Check();
        switch (pattern.Kind)
        {
            case PatternKind.Step:
                return Add(_bind(pattern.Expression), next);
            case PatternKind.Choice:
                return Add(null, [.. pattern.Parts.Select(part => Build(part, next))]);
            case PatternKind.Optional:
                return Add(null, Build(pattern.Parts[0], next), next);
            case PatternKind.Sequence:
                IEnumerable<Pattern> lastFirst = _direction == Direction.Forward ? pattern.Parts.Reverse() : pattern.Parts;
                return lastFirst.Aggregate(next, (rest, part) => Build(part, rest));
            case PatternKind.Repetition:
                return Repeated(pattern.Parts[0], pattern.Times, next);
            default:
                int loop = Add(null),
                    body = Build(pattern.Parts[0], loop);
                _nodes[loop] = (null, [body, next]);
                return pattern.Kind == PatternKind.Star ? loop : body;
        }
    }

    /// <summary>Each optional copy may skip all the rest, so few nodes are reached at once.</summary>
    private int Repeated(Pattern part, Bounds times, int next)
    {
        int start = times.High is null ? Build(Pattern.Of(PatternKind.Star, part), next) : next;
        for (int copy = times.Low; copy < times.High; copy++)
            start = Add(null, Build(part, start), next);
        for (int copy = 0; copy < times.Low; copy++)
            start = Build(part, start);
        return start;
    }

    private int Add(Proposition? test, params int[] next)
    {
        _nodes.Add((test, next));
        return _nodes.Count - 1;
    }
}
