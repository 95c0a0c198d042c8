using System.Numerics;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>What is left of SMV's operators after flattening. The results of arithmetic wrap to their type.</summary>
internal enum Op
{
    Constant,
    Variable,

    /// <summary>This and the next three also work on words, bit by bit.</summary>
    Not,
    And,
    Or,
    Xor,
    Equal,
    Less,
    Plus,
    Minus,
    Times,
    Divide,
    Mod,
    ShiftLeft,
    ShiftRight,

    /// <summary>The operand's number in another type.</summary>
    Cast,

    /// <summary>Conditions and values by turns, and last the value for when no condition holds.</summary>
    Case,

    /// <summary>No value: the gap of a case, or a subscript out of range.</summary>
    Fault,

    /// <summary>
    /// This and the next two are gone by the time a model is flat, except as the values of assignments in messages.
    /// </summary>
    Union,
    Range,

    /// <summary>Its elements, from the index that is its number.</summary>
    Array,
}

/// <summary>A typed expression over the variables of the flattened model. <see cref="ExprTable"/> makes each once.</summary>
internal sealed class Expr
{
    public Expr(int id, Op op, SmvType type, Expr[] operands, BigInteger number, SmvVariable? variable, int at)
    {
        (Id, Op, Type, Operands, Number, Variable, At) = (id, op, type, operands, number, variable, at);
        (UsesNext, Input) = (IsNext, variable is { IsInput: true } ? variable : null);
        MayFault = op switch
        {
            Op.Divide or Op.Mod => operands[1] is not { Op: Op.Constant, Number.IsZero: false },
            Op.ShiftLeft or Op.ShiftRight => operands[1].Op != Op.Constant
                || operands[1].Number < 0
                || operands[1].Number > type.Width,
            _ => op == Op.Fault,
        };
        foreach (Expr operand in operands)
        {
            (UsesNext, Input, MayFault, Depth) = (
                UsesNext || operand.UsesNext,
                Input ?? operand.Input,
                MayFault || operand.MayFault,
                Math.Max(Depth, operand.Depth + 1)
            );
        }
    }

    public int Id { get; }

    public Op Op { get; }

    public SmvType Type { get; }

    public Expr[] Operands { get; }

    /// <summary>The value of a constant. For a variable, 1 if it stands in <c>next</c>.</summary>
    public BigInteger Number { get; }

    public SmvVariable? Variable { get; }

    /// <summary>Where an expression that can fail was first written.</summary>
    public int At { get; }

    /// <summary>What went wrong, for a <see cref="Op.Fault"/>.</summary>
    public string? Cause { get; set; }

    /// <summary>
    /// Whether it is what was left of a choice between integers and symbols. It may then be compared with either.
    /// </summary>
    public bool WasMixed { get; set; }

    public bool IsNext => Op == Op.Variable && Number.IsOne;

    public bool UsesNext { get; }

    /// <summary>An input that it depends on, if there is one.</summary>
    public SmvVariable? Input { get; }

    public bool IsOnSteps => UsesNext || Input is not null;

    public bool MayFault { get; }

    public int Depth { get; }

    public bool IsTrue => Op == Op.Constant && Type.Sort == Sort.Boolean && Number.IsOne;

    public bool IsFalse => Op == Op.Constant && Type.Sort == Sort.Boolean && Number.IsZero;

    /// <summary>This expression and those below it, each once, depth first. Those that were seen before are left out.</summary>
    public IEnumerable<Expr> Nodes(HashSet<Expr>? seen = null)
    {
        seen ??= [];
        var pending = new Stack<Expr>([this]);
        while (pending.TryPop(out Expr? node))
        {
            if (!seen.Add(node))
                continue;
            yield return node;
            for (int index = node.Operands.Length - 1; index >= 0; index--)
                pending.Push(node.Operands[index]);
        }
    }

    public IEnumerable<SmvVariable> Variables() => Nodes().Select(node => node.Variable).OfType<SmvVariable>().Distinct();

    public override int GetHashCode() => Id;
}
