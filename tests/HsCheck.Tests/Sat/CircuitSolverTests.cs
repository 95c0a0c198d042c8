using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Tests.Sat;

public sealed class CircuitSolverTests
{
    [Fact]
    public void DisjunctionsThatShareALongChainAreAllRequiredInLinearMemory()
    {
        BytesToRequire(4_000).Should().BeLessThan(8 * BytesToRequire(1_000));

        static long BytesToRequire(int count)
        {
            var circuit = new Circuit();
            (Signal chain, var demands) = (circuit.False, new List<Signal>());
            for (int link = 0; link < count; link++)
                demands.Add((chain |= circuit.Slot(link)) | circuit.Slot(count + link));
            var solver = new CircuitSolver(circuit, new Budget());
            long before = GC.GetAllocatedBytesForCurrentThread();
            solver.Require(demands);
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;

            solver.IsPossible(!chain).Should().BeTrue();
            foreach (int link in (int[])[0, count / 2, count - 1])
            {
                solver.IsPossible(!circuit.Slot(count + link)).Should().BeTrue();
                solver.IsPossible(!chain, !circuit.Slot(count + link)).Should().BeFalse();
            }

            return bytes;
        }
    }
}
