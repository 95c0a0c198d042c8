using System.Runtime.InteropServices;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Automata;

/// <summary>
/// An automaton over colours, possibly nondeterministic, that is built as far as it is run. It starts in state 0.
/// No track is empty, so whether it accepts before reading anything never matters.
/// </summary>
internal abstract class Automaton(Colouring colouring, Effort effort)
{
    public const int Start = 0;

    private readonly Dictionary<(int State, int Colour), int>? _sparseCells =
        colouring.Count > effort.Budget.Tuning.DenseColours ? [] : null;
    private readonly List<int> _scratch = [];
    private int[] _cells = [];

    // A cell points here, at a count followed by the successors. Cell value 0 means "not built yet".
    private int[] _successors = new int[16];
    private int _successorsLength = 1;

    public Colouring Colouring => colouring;

    public Effort Effort => effort;

    /// <summary>The number of states met so far.</summary>
    public abstract int StateCount { get; }

    /// <summary>Whether every state and transition has been built.</summary>
    public bool IsComplete { get; private set; }

    public abstract bool Accepts(int state);

    /// <summary>The accepting states among those met so far.</summary>
    public int[] AcceptingStates() => [.. Enumerable.Range(0, StateCount).Where(Accepts)];

    /// <summary>True only if the state accepts now and after any continuation. False is always safe.</summary>
    public virtual bool IsUniversal(int state) => false;

    /// <summary>The successors on reading a model state.</summary>
    public ReadOnlySpan<int> Read(int state, int modelState) => Step(state, colouring[modelState]);

    public ReadOnlySpan<int> Step(int state, int colour)
    {
        int cell = Cell(state, colour);
        if (cell == 0)
            cell = Build(state, colour);
        return _successors.AsSpan(cell + 1, _successors[cell]);
    }

    /// <summary>The states after reading a sequence of model states.</summary>
    public HashSet<int> Run(int state, ReadOnlySpan<int> word)
    {
        HashSet<int> current = [state],
            next = [];
        foreach (int modelState in word)
        {
            effort.Budget.Spend(4 * current.Count);
            foreach (int from in current)
            {
                foreach (int to in Read(from, modelState))
                    next.Add(to);
            }

            (current, next) = (next, current);
            next.Clear();
        }

        return current;
    }

    /// <summary>Builds everything, unless that takes more effort or states than given. Returns <see cref="IsComplete"/>.</summary>
    public bool Complete(long maxEffort, int maxStates = int.MaxValue)
    {
        long before = effort.Spent;
        for (int state = 0; state < StateCount && !IsComplete; state++)
        {
            for (int colour = 0; colour < colouring.Count; colour++)
            {
                if (effort.Spent - before > maxEffort || StateCount > maxStates)
                    return false;
                Step(state, colour);
            }
        }

        return IsComplete = true;
    }

    /// <summary>The transitions built so far.</summary>
    public IEnumerable<(int From, int Colour, int To)> Transitions()
    {
        IEnumerable<(int State, int Colour)> places = _sparseCells is not null
            ? _sparseCells.Keys
            : Enumerable
                .Range(0, Math.Min(_cells.Length, StateCount * colouring.Count))
                .Select(index => Math.DivRem(index, colouring.Count));
        foreach ((int state, int colour) in places)
        {
            int cell = Cell(state, colour);
            for (int i = 1; i <= _successors[cell]; i++)
                yield return (state, colour, _successors[cell + i]);
        }
    }

    /// <summary>
    /// Lists the successors of a state on a colour. It may be cut short by <see cref="Effort"/>, and asked again later.
    /// </summary>
    protected abstract void Expand(int state, int colour, List<int> successors);

    private int Cell(int state, int colour)
    {
        if (_sparseCells is not null)
            return _sparseCells.GetValueOrDefault((state, colour));
        long index = ((long)state * colouring.Count) + colour;
        return index < _cells.Length ? _cells[index] : 0;
    }

    private int Build(int state, int colour)
    {
        DeepStack.Check();
        _scratch.Clear();
        Expand(state, colour, _scratch);
        effort.Charge(Math.Max(1, _scratch.Count));
        int cell = _successorsLength;
        Arrays.Ensure(ref _successors, cell + 1L + _scratch.Count);
        _successors[cell] = _scratch.Count;
        CollectionsMarshal.AsSpan(_scratch).CopyTo(_successors.AsSpan(cell + 1));
        _successorsLength += 1 + _scratch.Count;
        if (_sparseCells is not null)
            return _sparseCells[(state, colour)] = cell;
        Arrays.Ensure(ref _cells, (state + 1L) * colouring.Count);
        return _cells[(state * colouring.Count) + colour] = cell;
    }
}

/// <summary>An automaton whose states are pairs of numbers. It starts in (0, 0).</summary>
internal abstract class PairAutomaton : Automaton
{
    private readonly SequenceTable<int> _pairs = new();

    protected PairAutomaton(Colouring colouring, Effort effort)
        : base(colouring, effort) => State(0, 0);

    public sealed override int StateCount => _pairs.Count;

    // The offset keeps a pair's last byte from looking like a length, so that the pair is its own key.
    protected int State(int first, int second) => _pairs.Intern([first, second + (1 << 27)]);

    protected (int First, int Second) Pair(int state) => _pairs[state] is var pair ? (pair[0], pair[1] - (1 << 27)) : default;
}
