using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Circuits;

namespace HsCheck.Models.Systems;

/// <summary>The names of the states of a model of gates: their bits in hexadecimal, in the order of the file.</summary>
internal sealed class StateCodes(int[] latches)
{
    public string NameOf(Valuation state)
    {
        var name = new StringBuilder("s");
        for (int end = latches.Length - (4 * ((Math.Max(1, latches.Length) - 1) / 4)); end <= latches.Length; end += 4)
        {
            int digit = 0;
            for (int index = Math.Max(0, end - 4); index < end; index++)
                digit = (2 * digit) + (state.Has(Slots.Now(latches[index])) ? 1 : 0);
            name.Append("0123456789abcdef"[digit]);
        }

        return name.ToString();
    }

    /// <summary>Null if it is no such name.</summary>
    public Valuation? StateNamed(string name)
    {
        if (
            name is not ['s', _, ..]
            || !BigInteger.TryParse(
                $"0{name[1..]}",
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out BigInteger number
            )
        )
        {
            return null;
        }

        var state = Valuation.Of(Enumerable.Reverse(latches).Where((_, place) => !(number >> place).IsEven).Select(Slots.Now));
        return NameOf(state) == name ? state : null;
    }
}
