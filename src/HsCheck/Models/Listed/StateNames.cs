using System.Globalization;
using System.Text;
using HsCheck.Collections;

namespace HsCheck.Models.Listed;

/// <summary>The names of a model's states.</summary>
internal abstract class StateNames
{
    public abstract string this[int state] { get; }

    /// <summary>The state with this name, or -1.</summary>
    public abstract int Find(string name);
}

/// <summary>States named by their numbers.</summary>
internal sealed class NumberedStates(int count, int first = 0) : StateNames
{
    public override string this[int state] => (first + state).ToString(CultureInfo.InvariantCulture);

    public override int Find(string name) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && (uint)(number - first) < count
            ? number - first
            : -1;
}

/// <summary>States with names in an arena, where they are numbered by first mention rather than by declaration.</summary>
internal sealed class NamedStates(SequenceTable<byte> names, int[] stateOfName, int[] nameOfState) : StateNames
{
    public override string this[int state] => Encoding.UTF8.GetString(names[nameOfState[state]]);

    public override int Find(string name) => names.Find(Encoding.UTF8.GetBytes(name)) is >= 0 and var id ? stateOfName[id] : -1;
}
