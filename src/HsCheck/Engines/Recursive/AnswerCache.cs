using HsCheck.Collections;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// For one term and one set of letters: the pairs that are solved, those where it holds, and how often more were asked.
/// </summary>
internal readonly record struct Answers(EndPairs Known, EndPairs Holds, int Misses);

/// <summary>A memo of bounded size, emptied when it is full. Nothing depends on a hit, so space stays polynomial.</summary>
internal sealed class AnswerCache(long capacityBytes, Tuning tuning)
{
    private const int EntryBytes = 128;

    private readonly Dictionary<(Term, BitSet), Answers> _answers = [];
    private long _bytes;

    public bool IsWorthKeeping(long steps, bool hasManyLetters) =>
        capacityBytes > 0 && steps >= (hasManyLetters ? tuning.WorthwhileStepsAmongManyLetters : tuning.WorthwhileSteps);

    public bool HasRoomFor(EndPairs pairs) => 16 * pairs.Bytes <= capacityBytes;

    public Answers Find(Term term, BitSet letters) => _answers.GetValueOrDefault((term, letters));

    public void Store(Term term, BitSet letters, Answers answers)
    {
        long size = EntryBytes + answers.Known.Bytes + answers.Holds.Bytes;
        if (_bytes + size > capacityBytes || _answers.Count >= tuning.Remembered)
        {
            _answers.Clear();
            _bytes = 0;
        }

        if (size > capacityBytes)
            return;
        _answers[(term, letters)] = answers;
        _bytes += size;
    }
}
