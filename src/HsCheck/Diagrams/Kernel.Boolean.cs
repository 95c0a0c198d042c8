using System.Runtime.CompilerServices;

namespace HsCheck.Diagrams;

// Connectives, quantifiers and cofactors. A cube is a conjunction of slots, or for a cofactor of literals.
internal sealed unsafe partial class Kernel
{
    public Bdd Constant(bool value) => value ? True : False;

    public Bdd Slot(int slot) => Wrap(_table.Make(LevelOfSlot(slot), FalseEdge, TrueEdge));

    public Bdd Not(Bdd f) => Wrap(f.Edge ^ 1);

    public Bdd And(Bdd f, Bdd g)
    {
        if (f.IsTrue || g.IsFalse)
            return g;
        return g.IsTrue || f.IsFalse ? f : Run((f, g), static (kernel, of) => kernel.And(of.f.Edge, of.g.Edge));
    }

    public Bdd Or(Bdd f, Bdd g)
    {
        if (f.IsFalse || g.IsTrue)
            return g;
        return g.IsFalse || f.IsTrue ? f : Run((f, g), static (kernel, of) => kernel.Or(of.f.Edge, of.g.Edge));
    }

    public Bdd Except(Bdd f, Bdd g) => g.IsFalse ? f : Run((f, g), static (kernel, of) => kernel.And(of.f.Edge, of.g.Edge ^ 1));

    public bool Implies(Bdd f, Bdd g) => !Overlap(f, !g);

    /// <summary>Whether the conjunction is satisfiable. It stops at the first valuation, and makes no nodes.</summary>
    public bool Overlap(Bdd f, Bdd g) =>
        Run((f, g), static (kernel, of) => kernel.Overlap(of.f.Edge, of.g.Edge) ? TrueEdge : FalseEdge).IsTrue;

    public Bdd Xor(Bdd f, Bdd g) => g.IsFalse ? f : Run((f, g), static (kernel, of) => kernel.Xor(of.f.Edge, of.g.Edge));

    public Bdd IfThenElse(Bdd f, Bdd g, Bdd h)
    {
        if (f.IsTrue || g.Equals(h))
            return g;
        return f.IsFalse ? h : Run((f, g, h), static (kernel, of) => kernel.IfThenElse(of.f.Edge, of.g.Edge, of.h.Edge));
    }

    /// <summary>The conjunction, as a balanced tree: neighbours usually share their slots.</summary>
    public Bdd All(IEnumerable<Bdd> parts)
    {
        Bdd[] layer = [.. parts];
        if (layer.Length <= 1)
            return layer.Length == 0 ? True : layer[0];
        using DiagramScope scope = OpenScope();
        for (int width = 1; width < layer.Length; width *= 2)
        {
            for (int index = 0; index + width < layer.Length; index += 2 * width)
                (layer[index], layer[index + width]) = (layer[index] & layer[index + width], True);
            scope.KeepOnly(layer.Where(part => !part.IsTrue));
        }

        return scope.Export(layer[0]);
    }

    public Bdd Any(IEnumerable<Bdd> parts) => !All(parts.Select(Not));

    public Bdd Cube(IEnumerable<int> slots) => Minterm([.. slots], _ => true);

    /// <summary>The conjunction that gives each of the slots a value.</summary>
    public Bdd Minterm(IReadOnlyList<int> slots, Func<int, bool> valueOf)
    {
        int[] levels = [.. slots.Select(LevelOfSlot)];
        Array.Sort(levels);
        int edge = TrueEdge;
        for (int index = levels.Length - 1; index >= 0; index--)
        {
            edge = valueOf(SlotAt(levels[index]))
                ? _table.Make(levels[index], FalseEdge, edge)
                : _table.Make(levels[index], edge, FalseEdge);
        }
        return Wrap(edge);
    }

    public Bdd Exists(Bdd f, Bdd cube) => AndExists(f, True, cube);

    /// <summary>Quantifies the cube's slots out of a conjunction without building it.</summary>
    public Bdd AndExists(Bdd f, Bdd g, Bdd cube) =>
        Run((f, g, cube), static (kernel, of) => kernel.AndExists(of.f.Edge, of.g.Edge, of.cube.Edge));

    public Bdd Cofactor(Bdd f, Bdd minterm) =>
        Run((f, minterm), static (kernel, of) => kernel.Cofactor(of.f.Edge, of.minterm.Edge));

    /// <summary>Coudert and Madre's simplification: a function, usually smaller, that agrees with this one on a set.</summary>
    public Bdd Restrict(Bdd f, Bdd care) => Run((f, care), static (kernel, of) => kernel.Restrict(of.f.Edge, of.care.Edge));

    /// <summary>
    /// The function that is true on some keys, whose bits are the first slots from the top down. The keys are sorted.
    /// </summary>
    public Bdd OfKeys(ulong[] keys, int[] slots) =>
        Run((keys, slots), static (kernel, of) => kernel.OfKeys(of.keys.AsSpan(), of.slots.AsSpan()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LevelOf(int edge) => _table.Nodes[edge >> 1].Level;

    /// <summary>The function with the level's slot at 0 and at 1. No slot of the function is above that level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Low, int High) Branches(int edge, int level)
    {
        DiagramNode* node = _table.Nodes + (edge >> 1);
        return node->Level == level ? (node->Low ^ (edge & 1), node->High ^ (edge & 1)) : (edge, edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CubeFrom(int cube, int level)
    {
        DiagramNode* nodes = _table.Nodes;
        while (nodes[cube >> 1].Level < level)
            cube = nodes[cube >> 1].High;
        return cube;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Or(int f, int g) => And(f ^ 1, g ^ 1) ^ 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int And(int f, int g)
    {
        (int lesser, int greater) = (Math.Min(f, g), Math.Max(f, g));
        if (lesser == TrueEdge || f == g)
            return greater;
        return lesser == FalseEdge || (f ^ g) == 1 ? FalseEdge : AndOfNodes(lesser, greater);
    }

    private int AndOfNodes(int f, int g)
    {
        if (_cache.TryFind(Operation.And, f, g, 0, out int result))
            return result;
        Tick();
        int level = Math.Min(LevelOf(f), LevelOf(g));
        ((int f0, int f1), (int g0, int g1)) = (Branches(f, level), Branches(g, level));
        (int low, int high) = (And(f0, g0), And(f1, g1));

        // A result that is an operand is common, and needs no look at the table.
        result =
            low == f0 && high == f1 ? f
            : low == g0 && high == g1 ? g
            : _table.Make(level, low, high);
        return _cache.Store(Operation.And, f, g, 0, result);
    }

    private bool Overlap(int f, int g)
    {
        (f, g) = (Math.Min(f, g), Math.Max(f, g));
        if (f == FalseEdge || g == FalseEdge || (f ^ g) == 1)
            return false;
        if (f == TrueEdge || f == g)
            return true;
        if (_cache.TryFind(Operation.And, f, g, 0, out int result))
            return result != FalseEdge;
        Tick();
        int level = Math.Min(LevelOf(f), LevelOf(g));
        ((int f0, int f1), (int g0, int g1)) = (Branches(f, level), Branches(g, level));
        if (Overlap(f0, g0) || Overlap(f1, g1))
            return true;
        _cache.Store(Operation.And, f, g, 0, FalseEdge);
        return false;
    }

    private int Xor(int f, int g)
    {
        int flip = (f ^ g) & 1;
        (f, g) = (Math.Min(f, g) & ~1, Math.Max(f, g) & ~1);
        if (f == g)
            return FalseEdge ^ flip;
        if (f == TrueEdge)
            return g ^ 1 ^ flip;
        if (_cache.TryFind(Operation.Xor, f, g, 0, out int result))
            return result ^ flip;
        Tick();
        int level = Math.Min(LevelOf(f), LevelOf(g));
        ((int f0, int f1), (int g0, int g1)) = (Branches(f, level), Branches(g, level));
        return _cache.Store(Operation.Xor, f, g, 0, _table.Make(level, Xor(f0, g0), Xor(f1, g1))) ^ flip;
    }

    private int IfThenElse(int f, int g, int h)
    {
        if ((f & 1) != 0)
            (f, g, h) = (f ^ 1, h, g);
        if (f == TrueEdge || g == h)
            return g;
        if (g <= FalseEdge)
            return g == TrueEdge ? Or(f, h) : And(f ^ 1, h);
        if (h <= FalseEdge)
            return h == TrueEdge ? Or(f ^ 1, g) : And(f, g);
        if (_cache.TryFind(Operation.IfThenElse, f, g, h, out int result))
            return result;
        Tick();
        int level = Math.Min(LevelOf(f), Math.Min(LevelOf(g), LevelOf(h)));
        ((int f0, int f1), (int g0, int g1), (int h0, int h1)) = (Branches(f, level), Branches(g, level), Branches(h, level));
        return _cache.Store(Operation.IfThenElse, f, g, h, _table.Make(level, IfThenElse(f0, g0, h0), IfThenElse(f1, g1, h1)));
    }

    private int AndExists(int f, int g, int cube)
    {
        if (f == FalseEdge || g == FalseEdge || (f ^ g) == 1)
            return FalseEdge;
        (f, g) = (f == g ? TrueEdge : Math.Min(f, g), Math.Max(f, g));
        if (g == TrueEdge)
            return TrueEdge;
        int level = Math.Min(LevelOf(f), LevelOf(g));
        cube = CubeFrom(cube, level);
        if (cube == TrueEdge)
            return And(f, g);
        if (_cache.TryFind(Operation.AndExists, f, g, cube, out int result))
            return result;
        Tick();
        ((int f0, int f1), (int g0, int g1)) = (Branches(f, level), Branches(g, level));

        // The low result has no quantified slot, so if it is an operand of the high one, it includes that.
        int low = AndExists(f0, g0, cube);
        if (LevelOf(cube) != level)
            result = _table.Make(level, low, AndExists(f1, g1, cube));
        else
            result = low == TrueEdge || low == f1 || low == g1 ? low : Or(low, AndExists(f1, g1, cube));
        return _cache.Store(Operation.AndExists, f, g, cube, result);
    }

    private int Cofactor(int f, int minterm)
    {
        if (f <= FalseEdge)
            return f;
        int level = LevelOf(f);
        while (LevelOf(minterm) < level)
            minterm = Rest(minterm);
        if (minterm == TrueEdge)
            return f;
        (int f0, int f1) = Branches(f, level);
        if (LevelOf(minterm) == level)
            return Cofactor(Branches(minterm, level).Low == FalseEdge ? f1 : f0, Rest(minterm));
        if (_cache.TryFind(Operation.Cofactor, f, minterm, 0, out int result))
            return result;
        Tick();
        return _cache.Store(Operation.Cofactor, f, minterm, 0, _table.Make(level, Cofactor(f0, minterm), Cofactor(f1, minterm)));

        int Rest(int literals) => Branches(literals, LevelOf(literals)) is var (low, high) && low == FalseEdge ? high : low;
    }

    private int Restrict(int f, int care)
    {
        if (care <= FalseEdge || f <= FalseEdge)
            return f;
        if (f >> 1 == care >> 1)
            return f == care ? TrueEdge : FalseEdge;
        if (_cache.TryFind(Operation.Restrict, f, care, 0, out int result))
            return result;
        Tick();
        int level = Math.Min(LevelOf(f), LevelOf(care));
        ((int f0, int f1), (int care0, int care1)) = (Branches(f, level), Branches(care, level));
        if (f0 == f1)
            result = Restrict(f, Or(care0, care1));
        else if (care0 == FalseEdge || care1 == FalseEdge)
            result = care0 == FalseEdge ? Restrict(f1, care1) : Restrict(f0, care0);
        else
            result = _table.Make(level, Restrict(f0, care0), Restrict(f1, care1));
        return _cache.Store(Operation.Restrict, f, care, 0, result);
    }

    private int OfKeys(ReadOnlySpan<ulong> keys, ReadOnlySpan<int> slots)
    {
        if (keys.IsEmpty || slots.IsEmpty)
            return keys.IsEmpty ? FalseEdge : TrueEdge;
        Tick();
        int below = slots.Length - 1;
        int split = keys.BinarySearch(((keys[0] >> below) | 1) << below);
        split = split < 0 ? ~split : split;
        return _table.Make(LevelOfSlot(slots[0]), OfKeys(keys[..split], slots[1..]), OfKeys(keys[split..], slots[1..]));
    }
}
