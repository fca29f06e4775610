/** The file system of S3 and of the stores that speak its protocol, on the AWS SDK. */
@NullMarked
package dev.glint.s3;

import org.jspecify.annotations.NullMarked;
