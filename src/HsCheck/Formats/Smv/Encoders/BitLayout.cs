using System.Numerics;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Flat;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>Where the variables of a model are in a kernel. Each has the bits of its code.</summary>
internal sealed class BitLayout
{
    private readonly FlatModel _model;
    private readonly int[][] _bits;
    private readonly SmvVariable[] _ownerOf;

    public BitLayout(FlatModel model, Kernel kernel, IEnumerable<(SmvVariable Variable, int Place)> order)
    {
        (SmvVariable Variable, int Place)[] bits = [.. order];
        (_model, Kernel, _ownerOf) = (model, kernel, Array.ConvertAll(bits, bit => bit.Variable));
        _bits = [.. model.Variables.Select(variable => new int[variable.Domain.Bits])];
        foreach (((SmvVariable variable, int place), int made) in bits.Zip(kernel.AddVariables(bits.Length)))
            _bits[variable.Index][place] = made;
        (State, Inputs) = (BitsWhere(isInput: false), BitsWhere(isInput: true));

        int[] BitsWhere(bool isInput) =>
            [
                .. model
                    .Variables.Where(variable => variable.IsInput == isInput)
                    .SelectMany(variable => Enumerable.Reverse(BitsOf(variable))),
            ];
    }

    public Kernel Kernel { get; }

    /// <summary>The bits of a state, in the order of the file and from the highest down.</summary>
    public int[] State { get; }

    public int[] Inputs { get; }

    /// <summary>From the lowest bit up.</summary>
    public int[] BitsOf(SmvVariable variable) => _bits[variable.Index];

    public int[] SlotsOf(SmvVariable variable, bool isNext) =>
        Array.ConvertAll(BitsOf(variable), bit => isNext ? Slots.Next(bit) : Slots.Now(bit));

    public BitVector CodeOf(SmvVariable variable, bool isNext) =>
        BitVector.Unsigned(Kernel, SlotsOf(variable, isNext).Select(Kernel.Slot));

    public Bdd HasCode(SmvVariable variable, bool isNext, BigInteger code)
    {
        int[] slots = SlotsOf(variable, isNext);
        return Kernel.Minterm(slots, slot => !(code >> Array.IndexOf(slots, slot)).IsEven);
    }

    /// <summary>That the bits spell the code of a value.</summary>
    public Bdd IsValid(SmvVariable variable, bool isNext) =>
        variable.Domain.Size.IsPowerOfTwo
            ? Kernel.True
            : CodeOf(variable, isNext).IsLess(BitVector.Of(Kernel, variable.Domain.Size));

    /// <summary>The variables that a function depends on, each as it is now or next.</summary>
    public (SmvVariable Variable, bool IsNext)[] VariablesOf(Bdd function) =>
        [
            .. Kernel
                .Support(function)
                .Select(slot => (Variable: _ownerOf[Slots.VariableOf(slot)], Slots.IsNext(slot)))
                .Distinct()
                .OrderBy(entry => entry.Variable.Index),
        ];

    /// <summary>Whether a function is true for some values of its variables.</summary>
    public bool IsPossible(Bdd function) => !function.IsFalse && Kernel.Overlap(function, ValidityOf(function));

    /// <summary>The function, where all of its variables have values.</summary>
    public Bdd WhereValid(Bdd function) => function & ValidityOf(function);

    public BigInteger CodeIn(ReadOnlySpan<ulong> valuation, SmvVariable variable, bool isNext)
    {
        BigInteger code = 0;
        int[] bits = BitsOf(variable);
        for (int place = bits.Length - 1; place >= 0; place--)
            code = (code << 1) + (valuation.Has(isNext ? Slots.Next(bits[place]) : Slots.Now(bits[place])) ? 1 : 0);
        return code;
    }

    /// <summary>The value of every variable, by its index.</summary>
    public BigInteger[] ValuesIn(ReadOnlySpan<ulong> valuation, bool isNext)
    {
        var values = new BigInteger[_bits.Length];
        foreach (SmvVariable variable in _model.Variables)
        {
            BigInteger code = CodeIn(valuation, variable, isNext);
            values[variable.Index] =
                code < variable.Domain.Size
                    ? variable.Domain.ValueOf(code)
                    : throw new InvalidOperationException($"replay failed: '{variable.Name}' has no value");
        }

        return values;
    }

    private Bdd ValidityOf(Bdd function) =>
        Kernel.All(VariablesOf(function).Select(entry => IsValid(entry.Variable, entry.IsNext)));
}
