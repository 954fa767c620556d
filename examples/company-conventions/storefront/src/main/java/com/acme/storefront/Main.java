// Copyright Acme. All rights reserved.
package com.acme.storefront;

import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws ParseException {
        Options options = new Options().addOption("s", "shop", true, "The shop's name.");
        System.out.println("Welcome to " + new DefaultParser().parse(options, arguments).getOptionValue("shop", "Acme"));
    }
}
