package dev.remnant.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.model.joint.PinRow;
import dev.remnant.status.Condition;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class FastenerJointTest {
    private static double[] solvedShares(int rows, double metal, double composite, double pin) {
        RealMatrix system = new Array2DRowRealMatrix(rows + 1, rows + 1);
        RealVector right = new ArrayRealVector(rows + 1, metal / pin);
        for (int i = 1; i < rows; i++) {
            system.setEntry(i, i - 1, -1);
            system.setEntry(i, i, (metal + composite + 2 * pin) / pin);
            system.setEntry(i, i + 1, -1);
        }
        system.setEntry(0, 0, 1);
        right.setEntry(0, 0);
        system.setEntry(rows, rows, 1);
        right.setEntry(rows, 1);
        RealVector passed = new LUDecomposition(system).getSolver().solve(right);
        return IntStream.range(0, rows)
                .mapToDouble(i -> passed.getEntry(i + 1) - passed.getEntry(i))
                .toArray();
    }

    @Property(seed = "3", tries = 100)
    void theSharesAreThoseOfALinearSolve(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(1, 40);
        double metalN = Math.pow(10, random.nextDouble(4, 9));
        double compositeN = Math.pow(10, random.nextDouble(4, 9));
        double compliance = Math.pow(10, random.nextDouble(-7, 0));
        double[] shares = new PinRow(rows, 8, metalN, compositeN, compliance)
                .shares(2).stream().mapToDouble(Double::doubleValue).toArray();
        assertThat(shares)
                .containsExactly(solvedShares(rows, 8 / metalN, 8 / compositeN, compliance / Math.PI), within(1e-9));
    }

    private static Bench hinge(int rows, String more) {
        return Bench.of("model: fastener-joint, columns: 4, rows: " + rows
                + ", pitch: 8 mm, diameter: 2 mm, compliance: 0.3 mm3/kN,"
                + " metal: {modulus: 200 GPa, area: 4 mm2}, composite: {modulus: 20 GPa, area: 40 mm2},"
                + " allowable_shear: 200 MPa, curve: {range: 100 MPa, cycles: 2e6, slope: 5}, " + more);
    }

    @Test
    void oneRowCarriesItsColumnsWholeForce() {
        Bench part = hinge(1, "placement_factor: 1.4").send("load_cycles range: 4, count: 100, unit: 'kN'");
        double shearMpa = 4000 / 8.0 / 1.4 / Math.PI;
        assertThat(part.value("overload_factor")).isEqualTo(1);
        assertThat(part.value("peak_shear_mpa")).isCloseTo(shearMpa, within(1e-9));
        assertThat(part.value("damage")).isCloseTo(100 * Math.pow(shearMpa / 100, 5) / 2e6, withinPercentage(1e-9));
    }

    @Test
    void aPeakOfEitherSignIsAnOverload() {
        assertThat(hinge(1, "").send(Specimen.samples(0, -5000)).status().conditions())
                .isEmpty();
        assertThat(hinge(1, "").send(Specimen.samples(0, -5100)).status().conditions())
                .containsExactly(Condition.OVERLOAD);
    }

    @Test
    void pullOutIsThatOfAnElasticGroup() {
        double squares = 8 * (2 * 12 * 12 + 2 * 4 * 4);
        assertThat(hinge(4, "pull: {force: 2 kN, arm: 30 mm}").value("pull_out_n"))
                .isCloseTo(2000 / 32.0 + 2000 * 30 * 12 / squares, within(1e-9));
    }
}
