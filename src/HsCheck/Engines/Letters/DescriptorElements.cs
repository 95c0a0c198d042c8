using HsCheck.Automata;
using HsCheck.Collections;

namespace HsCheck.Engines.Letters;

/// <summary>
/// The paper's descriptor elements, projected onto some letters: of a track's inner states only the letters that hold
/// throughout are kept. A search pairs these with the last state. A tag can carry what matters of the first state.
/// </summary>
internal sealed class DescriptorElements : PairAutomaton
{
    private const int Lengths = 3;

    private readonly StateLetters _labels;
    private readonly int _minLength;
    private readonly Func<BitSet, bool>? _isHopeless;
    private readonly Dictionary<BitSet, int> _setIds = [];
    private readonly List<(BitSet Letters, bool IsHopeless)> _sets = [];

    /// <summary>Elements over the letters of <paramref name="labels"/>. A run ends when its letters are hopeless.</summary>
    public DescriptorElements(StateLetters labels, int minLength, Effort effort, Func<BitSet, bool>? isHopeless = null)
        : base(labels.Colouring, effort)
    {
        (_labels, _minLength, _isHopeless) = (labels, minLength, isHopeless);
        SetId(labels.Letters);
    }

    /// <summary>The element of a sequence with these letters and this many states.</summary>
    public int Element(BitSet letters, int length, int tag) =>
        State(SetId(letters), (tag * Lengths) + Math.Min(length, _minLength));

    public BitSet LettersOf(int element) => _sets[Pair(element).First].Letters;

    public int TagOf(int element) => Pair(element).Second / Lengths;

    /// <summary>Whether the element belongs to a sequence that is long enough to be a track.</summary>
    public override bool Accepts(int state) => Pair(state).Second % Lengths == _minLength;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        BitSet letters = LettersOf(state) & _labels.OfColour(colour);
        if (!_sets[SetId(letters)].IsHopeless)
            successors.Add(Element(letters, (Pair(state).Second % Lengths) + 1, TagOf(state)));
    }

    private int SetId(BitSet letters)
    {
        if (_setIds.TryGetValue(letters, out int id))
            return id;
        _sets.Add((letters, _isHopeless?.Invoke(letters) == true));
        return _setIds[letters] = _sets.Count - 1;
    }
}
