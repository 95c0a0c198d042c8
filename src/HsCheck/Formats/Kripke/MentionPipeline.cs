using System.Buffers.Binary;
using HsCheck.Collections;
using HsCheck.Formats.Common;

namespace HsCheck.Formats.Kripke;

/// <summary>
/// Carries the state names of a <c>.kripke</c> file from the scanner to <see cref="DeclaredStates"/>, in batches.
/// A batch lets hash slots be fetched before they are needed, and a second core resolves it while the next is scanned.
/// </summary>
internal sealed class MentionPipeline(DeclaredStates states)
{
    // A mention's role is one of these, or the label that it declares.
    public const int Target = -1;
    public const int Source = -2;
    public const int Initial = -3;

    private const int BatchLength = 1 << 16;
    private const int PrefetchedTogether = 128;

    private Batch _filling = new();
    private Batch _resolving = new();
    private Task _resolver = Task.CompletedTask;
    private (int State, Place Place)? _declaredTwice;
    private int _source;

    /// <summary>True once a finished batch has shown an error, so that scanning may stop.</summary>
    public bool HasFailed { get; private set; }

    public void Add(ReadOnlySpan<byte> name, int role, Place place)
    {
        _filling.Add(name, role, place);
        if (_filling.Count == BatchLength)
            HandOver();
    }

    /// <summary>Resolves what is left. Returns the first state that was declared a second time, if any.</summary>
    public (int State, Place Place)? Finish()
    {
        _resolver.GetAwaiter().GetResult();
        Resolve(_filling);
        return _declaredTwice;
    }

    private void HandOver()
    {
        _resolver.GetAwaiter().GetResult();
        HasFailed = _declaredTwice is not null;
        (_filling, _resolving) = (_resolving, _filling);
        _filling.Clear();
        _resolver = Task.Run(() => Resolve(_resolving));
    }

    private void Resolve(Batch batch)
    {
        if (_declaredTwice is not null)
            return;
        ReadOnlySpan<Mention> mentions = batch.Mentions.AsSpan(0, batch.Count);
        (SequenceTable<byte> names, byte[] text, int start, int source) = (states.NameTable, batch.Text, 0, _source);
        for (int i = 0; i < mentions.Length; i++)
        {
            // Fetching many slots in one tight loop keeps more of them in flight than one fetch for each lookup does.
            for (int ahead = i; i % PrefetchedTogether == 0 && ahead < Math.Min(i + PrefetchedTogether, mentions.Length); ahead++)
                names.Prefetch(mentions[ahead].Key);
            Mention mention = mentions[i];
            int id = states.Mention(text.AsSpan(start..mention.End), mention.Key, mention.Place);
            start = mention.End;
            if (mention.Role == Target)
            {
                states.Transitions.Add(source, id);
            }
            else if (mention.Role == Initial)
            {
                states.MakeInitial(id);
            }
            else if (mention.Role == Source || states.Declare(id, mention.Role, mention.Place))
            {
                source = id;
            }
            else
            {
                _declaredTwice = (id, mention.Place);
                return;
            }
        }

        _source = source;
    }

    private readonly record struct Mention(ulong Key, int End, int Role, Place Place);

    private sealed class Batch
    {
        public Mention[] Mentions = new Mention[32];
        public byte[] Text = new byte[256];
        private int _textLength;

        public int Count { get; private set; }

        public void Add(ReadOnlySpan<byte> name, int role, Place place)
        {
            Arrays.Ensure(ref Mentions, Count + 1);
            Arrays.Ensure(ref Text, (long)_textLength + name.Length + sizeof(ulong));
            ulong key = SequenceTable<byte>.KeyOf(name);

            // A name of up to seven bytes is the start of its key, and one store is cheaper than a copy.
            if (name.Length < sizeof(ulong))
                BinaryPrimitives.WriteUInt64LittleEndian(Text.AsSpan(_textLength), key);
            else
                name.CopyTo(Text.AsSpan(_textLength));
            _textLength += name.Length;
            Mentions[Count++] = new Mention(key, _textLength, role, place);
        }

        public void Clear() => Count = _textLength = 0;
    }
}
