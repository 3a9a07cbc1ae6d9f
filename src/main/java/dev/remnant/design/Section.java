package dev.remnant.design;

/**
 * The cross-section of a strip with a bevel: a rectangle and a right triangle. x runs from the back to the edge, and y
 * from the flat face.
 *
 * @param xx the integral of x² about the centroid; likewise {@code yy} and {@code xy}
 */
record Section(
        double width, double thickness, double bevel, double centreX, double centreY, double xx, double yy, double xy) {
    static Section of(double width, double thickness, double bevel) {
        double back = width - bevel;
        double rectangle = back * thickness;
        double triangle = bevel * thickness / 2;
        double area = rectangle + triangle;
        // From the rectangle's centroid to the triangle's, and the weight of that offset in the parallel-axis terms.
        double dx = back / 2 + bevel / 3;
        double dy = -thickness / 6;
        double pair = rectangle * triangle / area;
        return new Section(
                width,
                thickness,
                bevel,
                back / 2 + dx * triangle / area,
                thickness / 2 + dy * triangle / area,
                rectangle * back * back / 12 + triangle * bevel * bevel / 18 + pair * dx * dx,
                (rectangle / 12 + triangle / 18) * thickness * thickness + pair * dy * dy,
                -triangle * bevel * thickness / 36 + pair * dx * dy);
    }

    double flatModulusMm3() {
        return yy / (thickness - centreY);
    }

    double edgeModulusMm3() {
        return xx / (width - centreX);
    }

    /** The highest stress at a corner by the theory of unsymmetric bending, for the worse sense of each moment. */
    double skewStressMpa(double flatNmm, double edgeNmm) {
        double highest = 0;
        for (double[] corner : new double[][] {{0, 0}, {width, 0}, {width - bevel, thickness}, {0, thickness}}) {
            double x = corner[0] - centreX;
            double y = corner[1] - centreY;
            highest = Math.max(highest, flatNmm * Math.abs(xx * y - xy * x) + edgeNmm * Math.abs(yy * x - xy * y));
        }
        return highest / (xx * yy - xy * xy);
    }
}
