// SPDX-License-Identifier: Apache-2.0
package com.acme.billing;

import java.time.Instant;
import java.time.ZoneId;
import org.apache.commons.lang3.StringUtils;

public final class Invoices {
    private Invoices() {}

    /** Such as 2026-00042. The year is that of the machine's time zone. */
    public static String number(Instant issued, int serial) {
        return issued.atZone(ZoneId.systemDefault()).getYear() + "-" + StringUtils.leftPad(Integer.toString(serial), 5, '0');
    }
}
