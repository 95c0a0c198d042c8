using System.Text;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Common;

/// <summary>A byte of a file.</summary>
internal readonly record struct Place(int Line, int Offset);

/// <summary>
/// Builds a model whose states have names and may be used before they are declared. While reading, a state goes by
/// the number of its name; in the model, states are numbered in the order of their declarations.
/// </summary>
internal sealed class DeclaredStates(LineReader lines)
{
    private const int Undeclared = -1;

    // The place is that of the declaration, or of the first use until there is one.
    private readonly ChunkedList<(int State, int Label, Place Place)> _entries = new();
    private readonly List<int> _initial = [];
    private int _declaredCount;

    public SequenceTable<byte> NameTable { get; } = new();

    public Labelling Labelling { get; } = new();

    public TransitionList Transitions { get; } = new(lines.File);

    public bool HasInitial => _initial.Count > 0;

    public int Mention(ReadOnlySpan<byte> name, Place place) => Mention(name, SequenceTable<byte>.KeyOf(name), place);

    public int Mention(ReadOnlySpan<byte> name, ulong key, Place place)
    {
        int id = NameTable.Intern(name, key);
        if (id == _entries.Count)
        {
            if (id == Limits.States)
                throw new InputException($"'{lines.File}' has more than the limit of {Limits.States} states");
            _entries.Add((Undeclared, Labelling.Empty, place));
        }

        return id;
    }

    /// <summary>Declares a state; false if it was declared before.</summary>
    public bool Declare(int id, int label, Place place)
    {
        if (IsDeclared(id))
            return false;
        _entries[id] = (_declaredCount++, label, place);
        return true;
    }

    public bool IsDeclared(int id) => _entries[id].State != Undeclared;

    public void MakeInitial(int id) => _initial.Add(id);

    public int LabelOf(int id) => _entries[id].Label;

    public Place PlaceOf(int id) => _entries[id].Place;

    public string NameOf(int id) => Encoding.UTF8.GetString(NameTable[id]);

    /// <summary>The first name that is used and never declared, if there is one.</summary>
    public int? FirstUndeclared() =>
        _declaredCount == _entries.Count ? null : Enumerable.Range(0, NameTable.Count).First(id => !IsDeclared(id));

    public IEnumerable<string> DeclaredNames() => Enumerable.Range(0, NameTable.Count).Where(IsDeclared).Select(NameOf);

    public InputException Error(Place place, string cause) => new(cause, lines.Locate(place.Line, place.Offset));

    /// <summary>The model, once every state is declared.</summary>
    public ListedModel Build(ModelSource source, Budget budget, ActionNames? actions = null)
    {
        int count = _declaredCount;
        int[] stateOfName = budget.Allocate<int>(count),
            nameOfState = budget.Allocate<int>(count),
            labels = budget.Allocate<int>(count);
        for (int id = 0; id < count; id++)
        {
            (int state, int label, _) = _entries[id];
            (stateOfName[id], nameOfState[state], labels[state]) = (state, id, label);
        }

        var model = new ListedModel(
            source,
            Transitions.ToGraph(count, stateOfName, budget),
            BitSet.Of(count, [.. _initial.Select(id => stateOfName[id])]),
            new NamedStates(NameTable, stateOfName, nameOfState),
            Labelling,
            labels
        )
        {
            Actions = actions?.Renumbered(stateOfName),
        };
        if (!model.DeadlockStates.IsEmpty)
        {
            // Quoting the line means reading the file again, which only pays where a deadlock is an error by default.
            Place place = PlaceOf(nameOfState[model.DeadlockStates.First]);
            model.FirstDeadlock =
                source.DefaultDeadlocks == DeadlockPolicy.Error
                    ? lines.Locate(place.Line, place.Offset)
                    : new SourceLocation(source.File, place.Line, place.Offset + 1, null);
        }

        return model;
    }
}
